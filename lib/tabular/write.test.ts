import fc from "fast-check";
import { expect, test } from "vitest";
import { parseType, plain, PLAIN_KINDS } from "@/lib/plan/types";
import { conform } from "./conform";
import { readTable } from "./read";
import { TABLE_FORMATS } from "./table";
import { writeTable } from "./write";

const name = fc.constantFrom("a", "b", "c", "größe", "constructor", "rows");
const columnsOf = (type) =>
  fc.uniqueArray(fc.record({ name, type }), { minLength: 1, maxLength: 4, selector: (column) => column.name });
const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 2 },
    { weight: 8, arbitrary: fc.constantFrom(...PLAIN_KINDS.map(plain), parseType('embedding<2, "mini">')) },
    { weight: 1, arbitrary: fc.record({ kind: fc.constant("array"), item: tie("type") }) },
    { weight: 1, arbitrary: fc.record({ kind: fc.constant("struct"), fields: columnsOf(tie("type")) }) },
  ),
}));

const AWKWARD = [...`"',;|\t\n\r =-+@ab1\uFEFF\u00A0\u001A`, "\\N", "null", "1.234", "```", "{"];
const text = fc.oneof(fc.string({ unit: "grapheme" }), fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 4 }));
const time = fc.date({ min: new Date("0001-01-01Z"), max: new Date("9999-12-31T00:00Z"), noInvalidDate: true });
const PLAIN = {
  integer: fc.oneof(fc.integer(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
  decimal: fc.oneof(
    fc.tuple(fc.bigInt(-(10n ** 40n), 10n ** 40n), fc.nat(30)).map(([digits, scale]) => `${digits}e-${scale}`),
    fc.double(),
  ),
  float: fc.float(),
  double: fc.oneof(fc.double(), fc.constant(1.234)),
  boolean: fc.boolean(),
  date: time.map((date) => date.toISOString().slice(0, 10)),
  timestamp: time,
  interval: fc.tuple(fc.integer(), fc.integer(), fc.integer()).map(([m, d, s]) => `P${m}M${d}DT${s}.25S`),
  json: fc.oneof(fc.jsonValue({ maxDepth: 2 }), text),
  embedding: fc.array(fc.float({ noNaN: true, noDefaultInfinity: true }), { minLength: 2, maxLength: 2 }),
};

function valueOf(type) {
  if (type.kind === "array") return fc.option(fc.array(valueOf(type.item), { maxLength: 3 }));
  if (type.kind !== "struct") return fc.option(PLAIN[type.kind] ?? text);
  const fields = fc.tuple(...type.fields.map((field) => valueOf(field.type).map((value) => [field.name, value])));
  return fc.option(fields.map(Object.fromEntries));
}

const table = columnsOf(type).chain((columns) => {
  const row = fc.tuple(...columns.map(({ type }) => valueOf(type).map((value) => conform(value, type).value)));
  return fc.array(row, { maxLength: 6 }).map((rows) => ({ columns, rows }));
});

test.each(TABLE_FORMATS)("an export as %s loads again as the same columns and values", async (format) => {
  await fc.assert(
    fc.asyncProperty(table, async ({ columns, rows }) => {
      const read = await readTable(writeTable({ format, columns, rows }), format === "csv" ? { schema: columns } : {});
      expect(JSON.stringify([read.columns, read.rows])).toBe(JSON.stringify([columns, rows]));
    }),
    { seed: 9, numRuns: 500 },
  );
});

test("CSV keeps null from the empty string, and a formula from running", async () => {
  const columns = [
    { name: "say", type: plain("string") },
    { name: "n", type: plain("string") },
  ];
  const rows = [
    ["=1+1", ""],
    ["'@x", null],
    [null, null],
    ["say", "n"],
  ];
  const bytes = writeTable({ format: "csv", columns, rows });
  expect(Buffer.from(bytes).toString()).toBe(`say,n\n'=1+1,""\n''@x,\n\\N,\n"say","n"\n`);
  expect((await readTable(bytes)).rows).toEqual(rows);
});
