import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { parseType, typeName } from "@/lib/plan/types";
import { readTable } from "./read";

const declare = (text) => parseType(`struct<${text}>`).fields;
async function read(data, { schema, ...options } = {}) {
  const { columns, rows, notes } = await readTable(data, { ...options, schema: schema && declare(schema) });
  return { schema: columns.map(({ name, type }) => `${name}: ${typeName(type)}`).join(", "), rows, notes };
}

const CLEAN = 'zip,who,amount,day\n01234,"Zoë, Jr",1234.5,2024-03-14\n90210,"two\nlines",-7.25,2024-01-02\n';
const withLines = (...lines) => lines.join("\n");

test.each([
  ["as it should be", CLEAN],
  ["with a BOM and CRLF", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`],
  ["in UTF-16", iconv.encode(CLEAN, "utf-16")],
  ["in Windows-1252", iconv.encode(CLEAN, "windows-1252")],
  ["packed", gzipSync(CLEAN)],
  ["from a chat", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ["with a title, empty rows and closing words", `Orders,,,\nBy,Ann\n\n${CLEAN},,,\n\n(2 rows)\n`],
  ["joined from two", CLEAN.replace("90210", "zip,who,amount,day\n90210")],
  [
    "from a German spreadsheet",
    withLines(
      "sep=;",
      "Zip;Who;Amount;Day;",
      "01234;Zoë, Jr;1.234,50;14.03.2024;",
      '90210;"two\nlines";-7,25;02.01.2024;',
    ),
  ],
  [
    "from an American one",
    withLines("zip\twho\tamount\tday", "01234\t Zoë, Jr \t1,234.50\t3/14/24", '90210\t"two\nlines"\t(7.25)\t1/2/24'),
  ],
])("CSV %s", async (_, data) => {
  expect(await read(data)).toMatchObject({
    schema: "zip: string, who: string, amount: double, day: date",
    rows: [
      ["01234", "Zoë, Jr", 1234.5, "2024-03-14"],
      ["90210", "two\nlines", -7.25, "2024-01-02"],
    ],
  });
});

test.each([
  ["9007199254740993|1", "integer", ["9007199254740993", 1]],
  ["99999999999999999999|1.5", "decimal", ["99999999999999999999", 1.5]],
  ["1,5|2,25", "double", [1.5, 2.25]],
  ["1|n/a", "integer", [1, null]],
  ["TRUE|false", "boolean", [true, false]],
  ["NA|DE", "string", ["NA", "DE"]],
  ["+4915112345678", "string", ["+4915112345678"]],
  ["192.168.100.200", "string", ["192.168.100.200"]],
  ["1.2.10", "string", ["1.2.10"]],
  ["2026-03-01-0042", "string", ["2026-03-01-0042"]],
  ["Mar 1 2026 1:30 PM|2026-03-02", "timestamp", ["2026-03-01T13:30:00.000Z", "2026-03-02T00:00:00.000Z"]],
])("a column of %s is %s", async (cells, type, values) => {
  const { schema, rows } = await read(withLines("x", ...cells.split("|")));
  expect([schema, rows.flat()]).toEqual([`x: ${type}`, values]);
});

test.each([
  ["a,b\n01/02/2024,x", { dates: "day_first" }, ["2024-02-01", "x"], undefined],
  ["a,b\n01/02/2024,12/25/2024", {}, ["2024-01-02", "2024-12-25"], "set dates to day_first"],
  ["a;b\n1.234;x", { decimal: "comma" }, [1234, "x"], undefined],
  ["a;b\n1.234;0,5", {}, [1234, 0.5], 'Line 2: "1.234" in a is read as 1234'],
  ["a,b\n1.234,x", {}, [1.234, "x"], "set decimal to comma"],
  ["a\n2026-07-01 12:00", { timezone: "Europe/Berlin" }, ["2026-07-01T10:00:00.000Z"], undefined],
  ["a\n2026-07-01 12:00", {}, ["2026-07-01T12:00:00.000Z"], "is read as UTC"],
  ["a\n1\n2\nabout 3", {}, ["1"], 'Line 4: "about 3" in a is no number'],
  ["a\n$5", {}, ["$5"], "has a unit"],
  ['"a","b"\n"","x"', {}, [null, "x"], undefined],
  ["a,b,c\n1,2", {}, [1, 2, null], "Line 2: fewer than 3 cells"],
  ["1,2\n3,4", { header: 0 }, [1, 2], "column_2"],
  ['a,b\n007,"[1]"', { schema: "a: integer, b: array<double>" }, [7, [1]], undefined],
  ['{"a":1}\n{"a":"x"}', {}, ["1"], "Line 1: 1 in a stands among values of other kinds"],
  ['{"a":"x\\u0000\\ud800"}', {}, ["x\uFFFD"], undefined],
])("%j with %j begins with %j", async (data, options, row, note) => {
  const { rows, notes } = await read(data, options);
  expect([rows[0], notes]).toEqual([row, note ? [expect.stringContaining(note)] : []]);
});

test.each([
  ["a,b\n\n01/02/2024,x", {}, 'Line 3: "01/02/2024" in a could be 2024-02-01 or 2024-01-02. Set dates to'],
  ["a;b\n1.234;x", {}, 'Line 2: "1.234" in a could be 1.234 or 1234. Set decimal to point or comma'],
  ["a;b\n1,5;x\n2.5;x", { schema: "a: double" }, "is written in another way"],
  ['a,b\n"x\ny",1\nz,one', { schema: "b: integer" }, 'Line 4: "one" in b is not an integer'],
  ["a,b\n1,2", { schema: "c: date" }, "the file's columns are a, b"],
  ["a,b\n1,2\n3,4\n5,6,7", {}, "Line 4 has 3 cells, and the header has 2"],
  ['a,b\n1,2\n3,"4\n5,6', {}, "Line 3: a quote is never closed"],
  ["1,2\n3,4", {}, "set header to 0"],
  ['{"a":1}\n\n{"a":', {}, "Line 3 is not valid JSON"],
  ['[{"a":1},2]', {}, "Row 2 is no object"],
  [" \n", {}, "empty"],
  ["PAR1\x15 and no more", {}, "cannot be read as Parquet"],
  ["PK\x03\x04[Content_Types].xml", {}, "Save the sheet as CSV"],
  [`${"a,".repeat(200)}a`, {}, "columnsPerTable"],
])("%j with %j is refused", async (data, options, message) => {
  await expect(read(data, options)).rejects.toThrow(message);
});

test("names become distinct, and need no quotes", async () => {
  const { schema, notes } = await read("Order ID,order_id,userName,Order,2024 (€),,Größe\na,a,a,a,a,a,a");
  expect(schema.replaceAll(": string", "")).toBe("order_id_2, order_id, user_name, order_, _2024, column_6, größe");
  expect(notes).toEqual([expect.stringContaining('"Order ID" is order_id_2')]);
});

const OBJECTS = [
  '{"id": 9007199254740993, "tags": ["a"], "owner": {"team": "core", "since": "2024-03-14"}, "odd": [1], "by": {"a@b.c": 1}}',
  '{"id": 2, "tags": [], "owner": {"pager": true}, "odd": {"k": 1}}',
];

test.each([
  ["lines", OBJECTS.join("\r\n\r\n")],
  ["an array", `[\n${OBJECTS.join(",\n")}\n]`],
  ["an array under a key", `{"data": [${OBJECTS.join()}]}`],
  ["as jq prints it", OBJECTS.map((line) => `{\n  ${line.slice(1, -1)}\n}`).join("\n")],
])("JSON, %s", async (_, data) => {
  expect(await read(data)).toMatchObject({
    schema:
      "id: integer, tags: array<string>, owner: struct<team: string, since: date, pager: boolean>, odd: json, by: json",
    rows: [
      ["9007199254740993", ["a"], { team: "core", since: "2024-03-14", pager: null }, [1], { "a@b.c": 1 }],
      [2, [], { team: null, since: null, pager: true }, { k: 1 }, null],
    ],
  });
});

test("Parquet from pyarrow, with zstd, a wide decimal, INT96, a list of structs and a map", async () => {
  expect(await read(readFileSync("testing/pyarrow.parquet"))).toMatchObject({
    schema:
      "order_id: integer, price: decimal, at: timestamp, items: array<struct<sku: string, qty: integer>>, tags: json",
    rows: [
      [
        "9007199254740993",
        "-12345678901234567890.1234",
        "1969-12-31T23:59:59.123Z",
        [{ sku: "é", qty: 2 }, null],
        { a: 1 },
      ],
      [null, 0.5, null, [], null],
    ],
  });
});
