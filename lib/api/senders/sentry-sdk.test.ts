import { randomUUID } from "node:crypto";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync, zstdCompressSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { changeKey, createKey, revokeKey } from "@/lib/actions/senders";
import { LIMITS } from "@/lib/limits";
import { getOriginal } from "@/lib/queries/get-original";
import { inPieces } from "@/testing/chunks";
import { withDatabase } from "@/testing/database";
import { declined } from "@/testing/events";
import { envelopeOf, eventEnvelope, intakeOf, storedEvents, withSenders } from "@/testing/senders";

withDatabase();
const newSender = withSenders();

const COMPRESSIONS = [
  ["gzip", gzipSync],
  ["deflate", deflateSync],
  ["deflate", deflateRawSync],
  ["br", brotliCompressSync],
  ["zstd", zstdCompressSync],
];
const refusalOf = async (response) => `${response.status} ${(await response.json()).detail}`;

describe("keys", () => {
  test("every way of naming one", async () => {
    const { scope, post, publicKey, dsn } = await newSender();
    const path = `/api/${scope.projectId}/envelope`;
    const ways = [
      [`${path}/`, { "x-sentry-auth": `Sentry sentry_key=${publicKey}, sentry_version=7, sentry_client=x/1` }],
      [path, { "x-sentry-auth": `sentry sentry_version=7,sentry_secret=old,sentry_key=${publicKey}` }],
      [`${path}/`, { authorization: `Sentry sentry_key=${publicKey}` }],
      [`${path}/?sentry_version=7&sentry_key=${publicKey}`, { "content-type": "multipart/form-data" }],
      [`${path}/`, {}, { dsn }],
      ["/api/tunnel", {}, { dsn }],
    ];
    for (const [address, headers, header] of ways)
      expect((await post(address, eventEnvelope(declined(), header), headers)).status, address).toBe(200);
    expect(await storedEvents(scope)).toHaveLength(ways.length);
  });

  test("none, another project's, two that differ, and one that was revoked", async () => {
    const [{ scope, send, post }, other] = [await newSender(), await newSender()];
    const second = await createKey(scope, { name: "second" });
    const body = eventEnvelope(declined());
    expect(await refusalOf(await post(`/api/${scope.projectId}/envelope/`, body))).toMatch(
      /^403 This request lacks its key/,
    );
    expect(await refusalOf(await send(body, {}, other.publicKey))).toMatch(/^403 Project \d+ has no key/);
    expect(await refusalOf(await send(eventEnvelope({}, { dsn: other.dsn })))).toMatch(/^403 .* two different keys/);
    expect((await post("/api/99999999999999/envelope/?sentry_key=a", body)).status).toBe(403);

    await expect(revokeKey(other.scope, second.id)).rejects.toThrow("has no key");
    expect((await send(body, {}, second.publicKey)).status).toBe(200);
    await revokeKey(scope, second.id);
    expect(await refusalOf(await send(body, {}, second.publicKey))).toMatch(/^403 .* was revoked/);
    expect((await send(eventEnvelope(declined()))).status).toBe(200);
    expect(await intakeOf(scope)).toEqual({ "error stored": 2, "request unknown_key": 3, "request revoked_key": 1 });
    expect(await intakeOf(other.scope)).toEqual({});
  });

  test("allowed origins hold back web pages, and not servers", async () => {
    const { scope, send } = await newSender();
    expect((await send(eventEnvelope({}), { origin: "https://any.example" })).status).toBe(200);
    const { id, publicKey } = await createKey(scope, { name: "web", origins: "*.shop.example, http://localhost:3000" });
    const statusFrom = async (headers) => (await send(eventEnvelope({}), headers, publicKey)).status;
    for (const origin of ["https://shop.example", "http://eu.shop.example:8080", "http://localhost:3000"])
      expect(await statusFrom({ origin }), origin).toBe(200);
    for (const origin of [
      "https://myshop.example",
      "https://shop.example.test",
      "http://localhost:3001",
      "https://localhost:3000",
      "null",
    ])
      expect(await statusFrom({ origin }), origin).toBe(403);
    expect([await statusFrom({}), await statusFrom({ referer: "https://other.example/a" })]).toEqual([200, 403]);

    await expect(changeKey(scope, id, { name: "web", origins: "shop.example/cart" })).rejects.toThrow("is not like");
    await changeKey(scope, id, { name: "web", origins: "" });
    expect(await statusFrom({ origin: "null" })).toBe(200);
  });

  test("a page may ask first, and may read a refusal", async () => {
    const { scope, url, send } = await newSender();
    const asked = await fetch(`${url}/api/${scope.projectId}/envelope/`, { method: "OPTIONS" });
    expect(asked.headers.get("access-control-allow-headers")).toContain("x-sentry-auth");
    expect(Object.fromEntries((await send("", {}, "%E2%9C%93%0A")).headers)).toMatchObject({
      "access-control-allow-origin": "*",
      "access-control-expose-headers": "x-sentry-error, x-sentry-rate-limits, retry-after",
      "x-sentry-error": expect.stringContaining("has no key ??"),
    });
  });
});

describe("bodies", () => {
  test.for(COMPRESSIONS)("%s, whole or chunked, is read; cut short, it is refused", async ([encoding, compress]) => {
    const { scope, send } = await newSender();
    const headers = { "content-encoding": encoding };
    const body = () => compress(eventEnvelope({ message: `größe ${randomUUID()}` }));
    expect((await send(body(), headers)).status).toBe(200);
    expect((await send(ReadableStream.from(inPieces(body(), [1, 7])), headers)).status).toBe(200);
    expect(await refusalOf(await send(body().subarray(0, -12), headers))).toMatch(/^400 /);
    expect(await storedEvents(scope)).toMatchObject(Array(2).fill({ message: expect.stringMatching(/^größe/) }));
  });

  test("a character set in place of an encoding is none, and an unknown one is named", async () => {
    const { send } = await newSender();
    expect((await send(eventEnvelope({}), { "content-encoding": "UTF-8" })).status).toBe(200);
    expect(await refusalOf(await send("x", { "content-encoding": "snappy" }))).toMatch(/^415 .*"snappy"/);
  });

  test("/store/ takes JSON, and what old SDKs make of it", async () => {
    const { scope, post, publicKey } = await newSender();
    const store = (body, headers) => post(`/api/${scope.projectId}/store/?sentry_key=${publicKey}`, body, headers);
    const json = '{"message": "old", "extra": {"ratio": NaN}}';
    for (const body of [json, deflateSync(json).toString("base64"), btoa(json), deflateSync(json)])
      expect(await (await store(body)).json()).toEqual({ id: expect.stringMatching(/^[\da-f]{32}$/) });
    await store(gzipSync(json), { "content-encoding": "gzip" });
    expect(await storedEvents(scope)).toMatchObject(Array(5).fill({ message: "old" }));
    expect(await refusalOf(await store(eventEnvelope({})))).toMatch(/^400 .*An envelope goes to \/envelope\//);
  });

  test("other items are counted and dropped, unread", async () => {
    const { scope, send } = await newSender();
    const items = [
      [{ type: "attachment" }, Buffer.alloc(2 * LIMITS.eventBytes, 10)],
      [{ type: "transaction" }, "not json"],
      [{ type: "span", item_count: 3 }, {}],
      [{ type: "from_the_future" }, ""],
    ];
    expect(await (await send(envelopeOf({}, ...items))).json()).toEqual({});
    expect(await (await send("{}")).json()).toEqual({});
    expect(await intakeOf(scope)).toEqual({
      "attachment not_kept": 1,
      "transaction not_kept": 1,
      "span not_kept": 3,
      "other not_kept": 1,
    });
  });

  test.for(COMPRESSIONS)("a small %s body that inflates without end is stopped", async ([encoding, compress]) => {
    const { scope, send } = await newSender();
    const body = compress(
      Buffer.concat([Buffer.from('{}\n{"type":"event"}\n'), Buffer.alloc(2 * LIMITS.eventBytes, " ")]),
    );
    expect(await refusalOf(await send(body, { "content-encoding": encoding }))).toMatch(/^413 .* 4 MiB \(eventBytes\)/);
    expect(await intakeOf(scope)).toEqual({ "request too_large": 1 });
  });

  test("a refusal comes while the sender is still sending", async () => {
    const { send } = await newSender();
    const { promise: answered, resolve } = Promise.withResolvers();
    async function* unfinished() {
      yield Buffer.from(`{}\n{"type":"event","length":${LIMITS.eventBytes + 1}}\n`);
      await answered;
    }
    expect(await refusalOf(await send(ReadableStream.from(unfinished())).finally(resolve))).toMatch(/^413 /);
    expect(await refusalOf(await send(`{}\n{"type":"event"}\n{"extra":${"[".repeat(100_000)}`))).toMatch(
      /^413 .*\(nesting\)/,
    );
  });
});

describe("events", () => {
  test("an item that cannot be read costs no other, and a trace id of zeros is none", async () => {
    const { scope, send } = await newSender();
    const logs = (items) => [{ type: "log" }, { items }];
    const body = envelopeOf({}, logs(null), logs([{ body: "kept", trace_id: "0".repeat(32) }]));
    expect((await send(body)).status).toBe(200);
    expect(await intakeOf(scope)).toEqual({ "log stored": 1, "log invalid_input": 1 });
    expect((await storedEvents(scope)).map(({ message, traceId }) => [message, traceId])).toEqual([
      ["kept", undefined],
    ]);
  });

  test("one that is sent again, in any spelling of its id or at the same moment, is stored once", async () => {
    const { scope, send } = await newSender();
    const id = randomUUID();
    const bodies = [
      eventEnvelope({ event_id: id }),
      eventEnvelope({ event_id: id.toUpperCase() }),
      eventEnvelope({ event_id: "other" }, { event_id: id }),
    ];
    const answers = await Promise.all(bodies.map(async (body) => (await send(body)).json()));
    expect(answers).toEqual(Array(3).fill({ id: id.replaceAll("-", "") }));
    const logs = envelopeOf({}, [
      { type: "log" },
      { items: Array(2).fill({ timestamp: Date.now() / 1000, body: "twice" }) },
    ]);
    for (const _ of [1, 2]) await send(logs);
    expect(await intakeOf(scope)).toEqual({
      "error stored": 1,
      "error duplicate": 2,
      "log stored": 2,
      "log duplicate": 2,
    });
  });

  test("a bad field is blanked and noted, and the rest is kept", async () => {
    const { scope, send } = await newSender();
    const exception = [
      { type: "Odd", value: "nul\0 and \ud800", stacktrace: { frames: [{ function: "f", lineno: "many" }, 7] } },
    ];
    await send(
      eventEnvelope({ timestamp: "soon", level: {}, release: [], tags: { ok: 1, no: {} }, request: 5, exception }),
    );
    const [event] = await storedEvents(scope);
    expect(event).toMatchObject({
      errorType: "Odd",
      level: "error",
      tags: { ok: "1" },
      exceptions: [{ frames: [{ function: "f" }] }],
    });
    for (const field of ["timestamp", "level", "release", "A tag", "request", "lineno"])
      expect(event.notes.join()).toContain(field);
    expect(await intakeOf(scope)).toEqual({ "error mended": 1 });
  });

  test("a wrong clock is corrected, but an event that waited offline keeps its time", async () => {
    const { scope, send } = await newSender();
    const ago = (hours) => new Date(Date.now() - hours * 3_600_000).toISOString();
    await send(eventEnvelope({ timestamp: ago(30) }, { sent_at: ago(0) }));
    await send(eventEnvelope({ timestamp: ago(1002) }, { sent_at: ago(1000) }));
    await send(eventEnvelope({ timestamp: ago(-5) }));
    const seen = (await storedEvents(scope)).map(({ timestamp, notes }) => [
      Math.round((Date.now() - timestamp) / 3_600_000),
      ...notes,
    ]);
    expect(seen).toEqual([
      [30],
      [2, expect.stringContaining("60,000 minutes behind")],
      [0, expect.stringContaining("future")],
    ]);
  });

  test("all that helps debugging is kept, with its secrets masked", async () => {
    const { scope, send } = await newSender();
    const secret = "hunter2-hunter2";
    const frame = {
      function: "pay",
      context_line: "charge(card)",
      pre_context: ["def pay():"],
      vars: { amount: 5, password: `'${secret}'` },
    };
    await send(
      eventEnvelope({
        event_id: "a",
        exception: { type: "Declined", thread_id: 2 },
        threads: [
          { id: 1, name: "main" },
          { id: "2", name: "worker", stacktrace: { frames: [frame] } },
        ],
        user: { id: 7, ip_address: "{{auto}}", api_key: secret },
        request: {
          url: `https://shop.example/pay?token=${secret}`,
          headers: [
            ["Authorization", `Basic ${secret}`],
            ["Cookie", `sid=${secret}`],
            ["Accept", "text/html"],
          ],
          cookies: { sessionid: secret },
          query_string: [["access_token", secret]],
          data: JSON.stringify({ password: secret }),
        },
        breadcrumbs: { values: [{ category: "http", data: { secret } }] },
        extra: { nested: { client_secret: secret } },
      }),
      { "x-forwarded-for": "203.0.113.9, 10.0.0.1" },
    );
    const [event] = await storedEvents(scope);
    expect(event).toMatchObject({
      environment: "production",
      user: { id: "7", ip_address: "203.0.113.9" },
      exceptions: [
        { frames: [{ source: { before: ["def pay():"], line: "charge(card)" }, variables: { amount: "5" } }] },
      ],
      surroundings: { threads: [{ name: "main" }, { name: "worker" }], request: { headers: { Accept: "text/html" } } },
    });
    expect(JSON.stringify(event) + (await getOriginal(scope, "a"))).not.toContain("hunter2");
  });
});
