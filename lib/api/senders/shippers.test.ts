import { gzipSync, zstdCompressSync } from "node:zlib";
import { expect, test } from "vitest";
import { withDatabase } from "@/testing/database";
import { jsonLines } from "@/testing/events";
import { storedEvents, withSenders } from "@/testing/senders";

withDatabase();
const newSender = withSenders();

const LINES = [
  '{"level":"warn","msg":"disk 91% full","time":"2026-03-01T10:00:00Z"}',
  "2026-03-01 10:00:01,000 ERROR payment failed",
  "Traceback (most recent call last):",
  '  File "/app/pay.py", line 3, in charge',
  "KeyError: 'card'",
];
const fluentBit = LINES.map((log) => ({ date: 1772359202.25, log }));
const vector = LINES.map((message) => ({
  file: "/var/log/app.log",
  host: "web-1",
  message,
  source_type: "file",
  timestamp: "2026-03-01T10:00:02.25Z",
}));

test.for([
  ["Fluent Bit's json", JSON.stringify(fluentBit), {}],
  [
    "Fluent Bit's json_lines, gzipped",
    gzipSync(jsonLines(fluentBit)),
    { "content-type": "application/x-ndjson", "content-encoding": "gzip" },
  ],
  ["Fluent Bit's json_stream", fluentBit.map((record) => JSON.stringify(record)).join(""), {}],
  ["Vector's json, in zstd", zstdCompressSync(JSON.stringify(vector)), { "content-encoding": "zstd" }],
  ["Vector's json, framed by lines", jsonLines(vector), {}],
  ["Vector's text", LINES.join("\n"), { "content-type": "text/plain" }],
])("%s gives the records that the file itself would", async ([, body, headers]) => {
  const { scope, post, token } = await newSender();
  const answer = await post("/api/v1/logs?service=shop", body, {
    authorization: `Bearer ${token}`,
    "content-type": "application/json",
    ...headers,
  });
  expect(answer.status).toBe(200);
  expect(await storedEvents(scope)).toMatchObject([
    { level: "warn", message: "disk 91% full", service: "shop", timestamp: new Date("2026-03-01T10:00:00Z") },
    { level: "error", errorType: "KeyError", exceptions: [{ frames: [{ function: "charge" }] }] },
  ]);
});

test.for([
  ["Fluent Bit's batch", jsonLines(fluentBit), 2],
  ["Vector's batch", JSON.stringify(vector), 2],
  ["a line timed to the second, which may have happened twice,", LINES[0], 0],
])("%s is sent again", async ([, body, duplicates]) => {
  const { post, token } = await newSender();
  const send = async (service) =>
    (await post(`/api/v1/logs?service=${service}`, body, { authorization: `Bearer ${token}` })).json();
  const answers = [await send("shop"), await send("shop"), await send("till")];
  expect(answers.map((answer) => answer.duplicates)).toEqual([0, duplicates, 0]);
});

test("a second zstd frame is refused, not lost", async () => {
  const { scope, post, token } = await newSender();
  const body = Buffer.concat(LINES.map((line) => zstdCompressSync(`${line}\n`)));
  const answer = await post("/api/v1/logs", body, { authorization: `Bearer ${token}`, "content-encoding": "zstd" });
  expect([answer.status, await answer.text()]).toEqual([400, expect.stringContaining("one frame")]);
  expect(await storedEvents(scope)).toEqual([]);
});

test("MessagePack is refused with the setting to change, and Vector's health check passes", async () => {
  const { post, token, url } = await newSender();
  const answer = await post("/api/v1/logs", Buffer.of(0x92), {
    authorization: `Bearer ${token}`,
    "content-type": "application/msgpack",
  });
  expect([answer.status, await answer.text()]).toEqual([400, expect.stringContaining("json_lines")]);
  expect((await fetch(`${url}/health`, { method: "HEAD" })).status).toBe(200);
});
