import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { damage, inPieces, pieceSizes } from "@/testing/chunks";
import { EnvelopeReader } from "./envelope";
import { READ_TYPES, readItems } from "./items";

async function read(chunks) {
  const reader = new EnvelopeReader(chunks);
  return { header: await reader.header(), items: await reader.items(READ_TYPES) };
}
const readText = (text) => read(inPieces(Buffer.from(text)));

const bytes = fc.oneof(
  fc.array(fc.oneof(fc.constantFrom(10, 13, 123), fc.nat(255))).map((values) => Buffer.from(values)),
  fc.json().map((text) => Buffer.from(text)),
  fc
    .string({ unit: "grapheme" })
    .map((text) => Buffer.from(JSON.stringify({ message: text, items: [{ body: text }] }))),
);
const item = fc.record({
  type: fc.oneof(fc.constantFrom("event", "log", "client_report", "attachment", "span"), fc.string()),
  payload: bytes,
  hasLength: fc.boolean(),
});
const envelope = fc.tuple(fc.array(item, { maxLength: 6 }), fc.boolean()).map(([items, endsInNewline]) => {
  const lines = items.flatMap(({ type, payload, hasLength }) => [
    JSON.stringify({ type, length: hasLength || payload.includes(10) ? payload.length : undefined }),
    payload,
  ]);
  const whole = Buffer.concat(['{"event_id":"ab"}', ...lines].flatMap((line) => [Buffer.from(line), Buffer.of(10)]));
  return { items, body: endsInNewline ? whole : whole.subarray(0, -1) };
});

test("any envelope, cut into any pieces, gives back its items", () =>
  fc.assert(
    fc.asyncProperty(envelope, pieceSizes, async ({ items, body }, sizes) => {
      expect(await read(inPieces(body, sizes))).toEqual({
        header: { event_id: "ab" },
        items: items.map(({ type, payload }) => ({
          type,
          count: 1,
          payload: READ_TYPES.has(type) ? payload : undefined,
        })),
      });
    }),
    { seed: 1, numRuns: 500 },
  ));

test("a damaged envelope is read or refused, the same in any pieces, and never makes the reader fail", () =>
  fc.assert(
    fc.asyncProperty(envelope, damage, pieceSizes, async ({ body }, spoil, sizes) => {
      const outcome = (chunks) =>
        read(chunks)
          .then(({ items }) => readItems(items, { receivedAt: new Date() }).events.map(({ raw }) => raw))
          .catch((error) => {
            expect(error.code).toMatch(/^(?:invalid_input|too_large)$/);
            return error.message;
          });
      expect(await outcome(inPieces(spoil(body), sizes))).toEqual(await outcome(inPieces(spoil(body))));
    }),
    { seed: 2, numRuns: 1000 },
  ));

test.for([
  ["", "the body is empty"],
  ["[]", "its header is wrong"],
  ["{}\n{}\n{}", "the header of item 1 is wrong (type: is missing"],
  ['{}\n{"type":"event","length":-1}\n', "the header of item 1 is wrong (length"],
  ['{}\n{"type":"event","length":20}\n{}', "item 1 is shorter than its length"],
  ['{}\n{"type":"event","length":15}\n{"message":"é"}', "item 1 is longer than its length, which counts bytes"],
])("%j is refused: %s", async ([text, why]) => {
  await expect(readText(text)).rejects.toThrow(why);
});

test.for([
  ["envelopeHeaderBytes", "", "x", LIMITS.envelopeHeaderBytes],
  ["eventBytes", '{}\n{"type":"event"}\n', "x", LIMITS.eventBytes],
  ["eventBytes", '{}\n{"type":"event","length":99999999}\n', "x", 0],
  ["itemsPerEnvelope", "{}\n", '{"type":"span"}\n{}\n', 0],
  ["storedEnvelopeBytes", "{}\n", `{"type":"log"}\n${"x".repeat(60_000)}\n`, LIMITS.storedEnvelopeBytes],
])("an endless envelope is stopped at %s", async ([limit, start, unit, allowed]) => {
  const piece = Buffer.from(unit.repeat(Math.ceil(50_000 / unit.length)));
  let sent = 0;
  async function* endless() {
    for (yield Buffer.from(start); ; sent += piece.length) yield piece;
  }
  await expect(read(endless())).rejects.toThrow(`(${limit})`);
  expect(sent).toBeLessThan(allowed + 100_000);
});
