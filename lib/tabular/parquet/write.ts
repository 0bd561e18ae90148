import { parquetWriteBuffer, type schemaFromColumnData } from "hyparquet-writer";
import { DAY_MS } from "@/lib/clock";
import { type DataType, plain, spelled, type Value } from "@/lib/plan/types";
import { plainDigits } from "../numbers";
import { fieldOf, isRecord, type Rows } from "../table";

/** In the file's key-value metadata: the columns with our own types, some of which Parquet has no name for. */
export const COLUMNS_KEY = "sentrylens.columns";

/** The writer has a hyparquet of its own, whose types differ from ours. */
type SchemaElement = ReturnType<typeof schemaFromColumnData>[number];

interface Shape {
  elements: SchemaElement[];
  encode: (value: Value) => unknown;
}

type Leaf = [Omit<SchemaElement, "name">, (value: Value) => unknown];

const textOf = (value: Value) => (typeof value === "string" ? value : JSON.stringify(value));

const TEXT: Leaf = [{ type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } }, textOf];

const LEAVES: Partial<Record<DataType["kind"], Leaf>> = {
  integer: [{ type: "INT64" }, (value) => BigInt(textOf(value))],
  float: [{ type: "FLOAT" }, Number],
  double: [{ type: "DOUBLE" }, Number],
  boolean: [{ type: "BOOLEAN" }, Boolean],
  date: [
    { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
    (value) => Date.parse(textOf(value)) / DAY_MS,
  ],
  timestamp: [
    {
      type: "INT64",
      converted_type: "TIMESTAMP_MILLIS",
      logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MILLIS" },
    },
    (value) => BigInt(Date.parse(textOf(value))),
  ],
  json: [{ type: "BYTE_ARRAY", converted_type: "JSON", logical_type: { type: "JSON" } }, (value) => value],
};

/** Parquet's decimal has one scale, at most 76 digits where Arrow reads it, and no NaN. What does not fit goes as text. */
function decimalLeaf(values: Value[]): Leaf {
  const partsOf = (value: Value) => plainDigits(textOf(value))?.split(".") ?? [];
  let [before, scale] = [0, 0];
  for (const [whole, fraction = ""] of values.map(partsOf)) {
    if (whole === undefined) return TEXT;
    [before, scale] = [Math.max(before, whole.replace("-", "").length), Math.max(scale, fraction.length)];
  }
  if (before + scale > 76) return TEXT;
  const [precision, type_length] = before + scale > 38 ? [76, 32] : [38, 16];
  const logical_type = { type: "DECIMAL", precision, scale } as const;
  return [
    { type: "FIXED_LEN_BYTE_ARRAY", type_length, converted_type: "DECIMAL", logical_type, precision, scale },
    (value) => {
      const [whole, fraction = ""] = partsOf(value);
      return BigInt(`${whole}${fraction.padEnd(scale, "0")}`);
    },
  ];
}

const itemsOf = (value: Value) => (Array.isArray(value) ? value : []);
const inStruct = (value: Value, name: string) => (isRecord(value) ? (fieldOf<Value>(value, name) ?? null) : null);

function shapeOf(name: string, type: DataType, values: Value[]): Shape {
  const shape = (element: Leaf[0], encode: Leaf[1], inner: SchemaElement[] = []): Shape => ({
    elements: [{ name, repetition_type: "OPTIONAL", ...element }, ...inner],
    encode: (value) => (value === null ? null : encode(value)),
  });
  if (type.kind === "array" || type.kind === "embedding") {
    const item = shapeOf("element", type.kind === "array" ? type.item : plain("float"), values.flatMap(itemsOf));
    return shape(
      { converted_type: "LIST", logical_type: { type: "LIST" }, num_children: 1 },
      (value) => itemsOf(value).map(item.encode),
      [{ name: "list", repetition_type: "REPEATED", num_children: 1 }, ...item.elements],
    );
  }
  if (type.kind === "struct") {
    const fields = type.fields.map(({ name, type }) => {
      const own = values.map((value) => inStruct(value, name));
      return { name, ...shapeOf(name, type, own) };
    });
    return shape(
      { num_children: fields.length },
      (value) => Object.fromEntries(fields.map(({ name, encode }) => [name, encode(inStruct(value, name))])),
      fields.flatMap(({ elements }) => elements),
    );
  }
  if (type.kind === "decimal") return shape(...decimalLeaf(values.filter((value) => value !== null)));
  return shape(...(LEAVES[type.kind] ?? TEXT));
}

export function writeParquet({ columns, rows }: Rows): Uint8Array {
  const shaped = columns.map(({ name, type }, index) => {
    const values = rows.map((row) => row[index] ?? null);
    const { elements, encode } = shapeOf(name, type, values);
    return { name, elements, data: values.map(encode) };
  });
  const buffer = parquetWriteBuffer({
    schema: [{ name: "root", num_children: columns.length }, ...shaped.flatMap(({ elements }) => elements)],
    columnData: shaped.map(({ name, data }) => ({ name, data })),
    kvMetadata: [{ key: COLUMNS_KEY, value: JSON.stringify(columns.map(spelled)) }],
    statistics: false,
  });
  return new Uint8Array(buffer);
}
