import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { jsonLines } from "@/testing/events";
import { readAll } from "@/testing/readings";
import { JsonSplitter } from "./json-splitter";

const records = [
  { error_type: "IOError", error_message: 'café "}]" \\', stack_trace: "" },
  { error_type: "IOError", error_message: "größe", stack_trace: "", extra: [{ a: 1 }, { b: 2 }] },
];
const clean = jsonLines(records);

const read = (content, { chunkSize = 65_536, name = "errors.json", encoding } = {}) =>
  readAll(content, { fileName: name, encoding }, [chunkSize]);
const outcomes = async (...args) =>
  (await read(...args)).map((reading) => reading.reason ?? `${reading.event.id} ${reading.event.message}`);
const places = async (content) => (await read(content)).map(({ line, event }) => `${line} ${event ? "good" : "bad"}`);

describe("the same records give the same events and ids", () => {
  test.each(
    Object.entries({
      "an array": JSON.stringify(records),
      "an indented array": JSON.stringify(records, null, 2),
      "an array with no indent": JSON.stringify(records, null, 1).replace(/^ +/gm, ""),
      "indented objects back to back": records.map((record) => JSON.stringify(record, null, 2)).join("\n"),
      "objects with nothing between": clean.replaceAll("\n", ""),
      "CRLF and blank lines": `\r\n${clean.replaceAll("\n", "\r\n\r\n")}`,
      "a byte-order mark": `\uFEFF${clean}`,
      "files with marks, joined": records.map((record) => `\uFEFF${JSON.stringify(record)}\n`).join(""),
      "UTF-16": iconv.encode(clean, "utf-16le", { addBOM: true }),
      "UTF-16 big-endian, unmarked": iconv.encode(clean, "utf-16be"),
      "UTF-32": iconv.encode(clean, "utf-32le", { addBOM: true }),
      "Windows-1252": iconv.encode(clean, "windows-1252"),
      gzip: gzipSync(clean),
      "gzipped UTF-16": gzipSync(iconv.encode(clean, "utf-16le", { addBOM: true })),
    }),
  )("as %s", async (_, content) => {
    const expected = await outcomes(clean);
    expect(expected).toEqual(records.map(({ error_message }) => expect.stringContaining(error_message)));
    expect(await outcomes(content)).toEqual(expected);
    expect(await outcomes(content, { chunkSize: 1 })).toEqual(expected);
  });
});

test.each([
  ["windows-1251", "Заказ не найден"],
  ["gbk", "订单没有找到"],
  ["shift_jis", "注文表がありません"],
])("%s is not guessed at, and is read when it is named", async (encoding, message) => {
  const text = jsonLines([{ error_type: "E", error_message: message }]);
  expect(await outcomes(iconv.encode(text, encoding))).toEqual([expect.stringContaining("--encoding")]);
  expect(await outcomes(iconv.encode(text, encoding), { encoding })).toEqual(await outcomes(text));
});

test.each([
  [
    "one stray byte in UTF-8",
    Buffer.concat([Buffer.from('{"message": "Größe 订单 caf'), Buffer.from([0xe9]), Buffer.from('"}')]),
    "Größe 订单 café",
  ],
  ["Python's NaN", '{"message": "NaN \\" NaN", "extra": [NaN, -Infinity]}', 'NaN " NaN'],
  ["colour codes", JSON.stringify({ message: "\u001B[1;31mred\u001B[0m" }), "red"],
])("%s does no harm", async (_, content, message) => {
  expect(await read(content)).toMatchObject([{ event: { message } }]);
});

test("an id depends on the whole content, the file's name and the place", async () => {
  const [first, twin] = await read(jsonLines([records[0], records[0]]));
  const [elsewhere] = await read(clean, { name: "other.json" });
  const [changed] = await read(jsonLines([{ ...records[0], unknown_field: 1 }]));
  expect(new Set([first, twin, elsewhere, changed].map(({ event }) => event.id)).size).toBe(4);
});

describe("a bad record leaves its neighbours whole", () => {
  const good = JSON.stringify(records[0]);
  test.each([
    '{"error_type": "Cut in a stri',
    '{"error_type": "X",',
    '{"error_type":',
    '{"error_type": "X", "stack_trace": [',
    "Exported 2 records",
    "[INFO] a log line",
    "\u001B[2Jwiped",
    "42",
    '{"error_type": "X"}}',
  ])("%s", async (bad) => {
    const found = await places(`${good}\n${bad}\n${good}\n`);
    expect([...new Set(found)]).toEqual(["1 good", "2 bad", "3 good"]);
  });

  test("in an array", async () => {
    expect(await places(`[\n${good},\nnull,\n{"a, b": 1},\n[1, 2],\n${good}]`)).toEqual([
      "2 good",
      "3 bad",
      "4 bad",
      "5 bad",
      "6 good",
    ]);
  });

  test.each([
    ["indented", JSON.stringify(records, null, 2).replace("  },", "  ,"), ["2 bad", "7 good"]],
    ["one record a line", `[\n  ${good.slice(0, -1)},\n  ${good}\n]`, ["2 bad", "3 good"]],
  ])("with a brace missing in an array, %s", async (_, text, expected) => {
    expect(await places(text)).toEqual(expected);
  });

  test("with a quote missing in an indented array", async () => {
    const text = JSON.stringify(records, null, 2).replace('"IOError"', '"IOError');
    expect(await places(text)).toEqual(["2 bad", "7 good"]);
  });
});

test.each([
  [`[${JSON.stringify(records[0])},`, /never closed/],
  [gzipSync(clean.repeat(50)).subarray(0, 60), /gzip data is damaged or cut short/],
  [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0, 1, 2]), /binary file/],
  [Buffer.from("PK\x03\x04 and so on"), /archive; unpack it/],
  [JSON.stringify({ name: "shop", version: 1 }, null, 2), /not a Sentry event.*name, version/],
  [`{"error_type":"X","error_message":"","deep":${"[".repeat(200_000)}${"]".repeat(200_000)}}`, /nested too deeply/],
])("names what is wrong with a file: %#", async (content, reason) => {
  expect((await outcomes(content)).at(-1)).toMatch(reason);
});

test("a record past the limit is refused, and the next is read", () => {
  const splitter = new JsonSplitter(2 ** 20);
  const pieces = ['{"a":"', "x".repeat(2 ** 20), '"}\n{}'].flatMap((text) => splitter.push(Buffer.from(text)));
  expect(pieces).toEqual([
    { line: 1, fault: expect.stringContaining("limit of 1 MiB") },
    { line: 2, bytes: Buffer.from("{}") },
  ]);
});

test("any objects are split apart again, however they are indented and chunked", () => {
  const objects = fc.array(fc.dictionary(fc.string(), fc.jsonValue()), { maxLength: 5 });
  fc.assert(
    fc.property(objects, fc.integer({ min: 1, max: 40 }), fc.nat(3), fc.boolean(), (values, size, indent, asArray) => {
      const print = (value) => JSON.stringify(value, null, indent);
      const bytes = Buffer.from(asArray ? print(values) : values.map(print).join("\n"));
      const splitter = new JsonSplitter();
      const pieces = [];
      for (let at = 0; at < bytes.length; at += size) pieces.push(...splitter.push(bytes.subarray(at, at + size)));
      expect([...pieces, ...splitter.end()].map((piece) => print(JSON.parse(piece.bytes)))).toEqual(values.map(print));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("no bytes make the reader throw, or pass for an error report", async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 200 }), async (bytes) => {
      expect((await read(bytes)).filter(({ event }) => event?.kind === "error")).toEqual([]);
    }),
    { seed: 2, numRuns: 500 },
  );
});
