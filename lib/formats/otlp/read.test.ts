import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { JsonLogsSerializer, ProtobufLogsSerializer } from "@opentelemetry/otlp-transformer";
import { resourceFromAttributes } from "@opentelemetry/resources";
import { LoggerProvider } from "@opentelemetry/sdk-logs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { damage } from "@/testing/chunks";
import { attributesOf, logsExport, spansExport } from "@/testing/otlp";
import { readExport } from "./read";

const readJson = (signal, request) => readExport(signal, Buffer.from(JSON.stringify(request)), true);

/** As OpenTelemetry's own SDK writes them. */
function encode(records) {
  const emitted = [];
  const processors = [{ onEmit: (record) => emitted.push(record) }];
  const logger = new LoggerProvider({
    resource: resourceFromAttributes({ "service.name": "shop" }),
    processors,
  }).getLogger("cart");
  for (const record of records) logger.emit(record);
  const [protobuf, json] = [ProtobufLogsSerializer, JsonLogsSerializer].map((each) =>
    Buffer.from(each.serializeRequest(emitted)),
  );
  return { protobuf, json };
}

const text = fc.string({ unit: "grapheme" });
const name = fc.stringMatching(/^[a-z.]{1,8}$/);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.boolean(),
    fc.integer(),
    fc.double({ noNaN: true, noInteger: true, min: -1e9, max: 1e9 }),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(name, tie("value"), { maxKeys: 3, noNullPrototype: true }),
  ),
}));
const records = fc.array(
  fc.record({
    timestamp: fc.date({ min: new Date("2020-01-01"), max: new Date("2030-01-01"), noInvalidDate: true }),
    severityNumber: fc.integer({ min: 1, max: 24 }),
    body: value,
    attributes: fc.dictionary(fc.oneof(name, fc.constant("exception.message")), value, {
      maxKeys: 4,
      noNullPrototype: true,
    }),
  }),
  { minLength: 1, maxLength: 5 },
);

test("whatever the SDK logs is read back whole, and alike from protobuf and from JSON", () =>
  fc.assert(
    fc.property(records, (given) => {
      const { protobuf, json } = encode(given);
      const [first, second] = [readExport("logs", protobuf, false), readExport("logs", json, true)].map(({ events }) =>
        events.map(({ id: _, ...event }) => event),
      );
      expect(first).toEqual(second);
      expect(first.map(({ raw }) => JSON.parse(raw))).toMatchObject(
        given.map(({ timestamp, body, attributes }) => ({ time: timestamp.toISOString(), body, attributes })),
      );
    }),
    { seed: 1, numRuns: 300 },
  ));

test("a damaged export is read or refused, and never makes the reader fail", () =>
  fc.assert(
    fc.property(records, damage, fc.constantFrom("logs", "traces"), fc.boolean(), (given, spoil, signal, isJson) => {
      try {
        readExport(signal, spoil(encode(given)[isJson ? "json" : "protobuf"]), isJson);
      } catch (error) {
        expect(error.code).toBe("invalid_input");
      }
    }),
    { seed: 2, numRuns: 1500 },
  ));

test("with any JSON in any field, each record is either taken or counted as rejected", () => {
  const fields = [
    "timeUnixNano",
    "severityNumber",
    "severityText",
    "body",
    "attributes",
    "traceId",
    "spanId",
    "events",
    "name",
  ];
  const record = fc.oneof(fc.jsonValue(), fc.dictionary(fc.constantFrom(...fields), fc.jsonValue()));
  fc.assert(
    fc.property(fc.array(record, { maxLength: 4 }), (given) => {
      for (const { events, plainSpans, rejections } of [
        readJson("logs", logsExport(...given)),
        readJson("traces", spansExport(...given)),
      ])
        expect(events.length + plainSpans + rejections.length).toBe(given.length);
    }),
    { seed: 3, numRuns: 500 },
  );
});

test("the traps of OTLP's JSON", () => {
  const { events } = readJson(
    "logs",
    logsExport(
      { timeUnixNano: "1772359200123456789", severityNumber: 24, traceId: "AB".repeat(16), somethingNew: 1 },
      { timeUnixNano: 0, observedTimeUnixNano: 1772359200e9, severityText: "Warning", traceId: "0".repeat(32) },
      { severityNumber: 4, attributes: [{ key: "big", value: { intValue: "9007199254740993" } }] },
    ),
  );
  expect(events).toMatchObject([
    { timestamp: new Date("2026-03-01T10:00:00.123Z"), level: "fatal", traceId: "ab".repeat(16) },
    { timestamp: new Date("2026-03-01T10:00:00Z"), level: "warn" },
    { level: "debug", tags: { big: "9007199254740993" } },
  ]);
  expect(events[1].traceId).toBeUndefined();
});

test.for([
  ['Traceback (most recent call last):\n  File "/app/cart.py", line 3, in total\n    x\nKeyError: 1', "total", 3],
  [
    "java.lang.IllegalStateException: no\n\tat shop.Cart.total(Cart.java:3)\n\tat shop.Main.main(Main.java:9)",
    "total",
    3,
  ],
  ["goroutine 1 [running]:\nmain.total()\n\t/app/cart.go:3 +0x1d\nmain.main()\n\t/app/main.go:9 +0x25", "total", 3],
  ["System.Exception: no\n   at Shop.Cart.Total() in /app/Cart.cs:line 3", "Total", 3],
])("an exception on a span has its frames parsed: %s", ([stack, name, line]) => {
  const attributes = attributesOf({
    "exception.type": "Broken",
    "exception.message": "no",
    "exception.stacktrace": stack,
  });
  const [error] = readJson("traces", spansExport({ events: [{ name: "exception", attributes }] })).events;
  expect(error).toMatchObject({ kind: "error", errorType: "Broken", message: "no" });
  expect(error.exceptions[0].frames[0]).toMatchObject({ function: expect.stringContaining(name), line });
});

test("nesting and numbers are bounded in both encodings", () => {
  const within = (number, inner) => new BinaryWriter().tag(number, WireType.LengthDelimited).bytes(inner).finish();
  const inRequest = (records) => Buffer.from(within(1, within(2, records)));
  let [deep, deepJson] = [new Uint8Array(), {}];
  for (let level = 0; level < LIMITS.nesting; level++)
    [deep, deepJson] = [within(5, within(1, deep)), { arrayValue: { values: [deepJson] } }];
  expect(() => readExport("logs", inRequest(within(2, within(5, deep))), false)).toThrow("(nesting)");
  expect(() => readJson("logs", logsExport({ body: deepJson }))).toThrow("(nesting)");

  const empties = (count) => inRequest(Buffer.alloc(2 * count, within(2, new Uint8Array())));
  expect(() => readExport("logs", empties(LIMITS.recordsPerRequest + 1), false)).toThrow("(recordsPerRequest)");
  expect(() => readExport("logs", empties(LIMITS.objectsPerRequest), false)).toThrow("(objectsPerRequest)");
});
