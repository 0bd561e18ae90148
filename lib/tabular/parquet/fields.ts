import { isUtf8 } from "node:buffer";
import type { SchemaElement, SchemaTree } from "hyparquet";
import { isListLike, isMapLike } from "hyparquet/src/schema.js";
import { arrayOf, type DataType, plain, type PlainKind } from "@/lib/plan/types";
import { spellInterval } from "../interval";
import { Numeral, plainDigits } from "../numbers";
import { fieldOf, isRecord } from "../table";

/** A part of a Parquet schema in our terms. */
interface Field {
  type: DataType;
  /** From what hyparquet gives to what `conform` takes. */
  decode: (raw: unknown) => unknown;
}

const field = (type: DataType, decode: Field["decode"] = (raw) => raw): Field => ({
  type,
  decode: (raw) => (raw === null || raw === undefined ? null : decode(raw)),
});

const bytesOf = (raw: unknown) => (raw instanceof Uint8Array ? Buffer.from(raw) : Buffer.alloc(0));
const isNamed = ({ converted_type, logical_type }: SchemaElement, name: string) =>
  converted_type === name || logical_type?.type === name;

/** hyparquet would round a decimal to a double, and refuses an interval. Without their names it gives their bytes. */
export function undecoded(element: SchemaElement): SchemaElement {
  const isOurs = ["DECIMAL", "INTERVAL", "BSON"].some((name) => isNamed(element, name));
  return isOurs ? { ...element, converted_type: undefined, logical_type: undefined } : element;
}

function decimalOf(raw: unknown, scale: number): Numeral {
  const unscaled =
    typeof raw === "number" || typeof raw === "bigint"
      ? raw
      : BigInt.asIntN(bytesOf(raw).length * 8, BigInt(`0x0${bytesOf(raw).toString("hex")}`));
  return new Numeral(plainDigits(`${unscaled}e-${scale}`) ?? "");
}

const intervalOf = (bytes: Buffer) =>
  spellInterval(bytes.readUInt32LE(0), bytes.readUInt32LE(4), BigInt(bytes.readUInt32LE(8)) * 1000n);

const PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };
const KINDS: Partial<Record<string, PlainKind>> = {
  NULL: "string",
  JSON: "json",
  GEOMETRY: "json",
  GEOGRAPHY: "json",
  DATE: "date",
  TIMESTAMP: "timestamp",
  TIMESTAMP_MILLIS: "timestamp",
  TIMESTAMP_MICROS: "timestamp",
  INT96: "timestamp",
  UINT_64: "decimal",
  FLOAT16: "float",
  FLOAT: "float",
  DOUBLE: "double",
  BOOLEAN: "boolean",
  INT32: "integer",
  INT64: "integer",
};

function leafOf(element: SchemaElement): Field {
  const { type, converted_type: converted, logical_type: logical } = element;
  if (isNamed(element, "DECIMAL")) {
    const scale = logical?.type === "DECIMAL" ? logical.scale : (element.scale ?? 0);
    return field(plain("decimal"), (raw) => decimalOf(raw, scale));
  }
  if (isNamed(element, "INTERVAL")) return field(plain("interval"), (raw) => intervalOf(bytesOf(raw)));
  if (logical?.type === "TIME" || converted?.startsWith("TIME_")) {
    const unit = logical?.type === "TIME" ? logical.unit : converted === "TIME_MILLIS" ? "MILLIS" : "MICROS";
    return field(plain("string"), (raw) => new Date(Number(raw) / PER_MILLISECOND[unit]).toISOString().slice(11, 23));
  }
  const kind = KINDS[logical?.type ?? ""] ?? KINDS[converted ?? ""] ?? KINDS[type ?? ""];
  if (kind) return field(plain(kind));
  // Older writers leave text unmarked. Other bytes are spelled as PostgreSQL does.
  return field(plain("string"), (raw) => {
    if (!(raw instanceof Uint8Array)) return raw;
    return isUtf8(raw) && !raw.includes(0) ? bytesOf(raw).toString() : `\\x${bytesOf(raw).toString("hex")}`;
  });
}

const listOf = (item: Field) => field(arrayOf(item.type), (raw) => (Array.isArray(raw) ? raw.map(item.decode) : raw));

function oneOf(node: SchemaTree): Field {
  const [[first], { element, children }] = [node.children, node];
  if (!first) return leafOf(element);
  if (element.logical_type?.type === "VARIANT") return field(plain("json"));
  if (isListLike(node)) return listOf(first.children[0] ? fieldOfNode(first.children[0]) : oneOf(first));
  const entriesOf = (raw: unknown) => (isRecord(raw) ? raw : {});
  if (isMapLike(node) && first.children[1]) {
    const { decode } = fieldOfNode(first.children[1]);
    return field(plain("json"), (raw) =>
      Object.fromEntries(Object.entries(entriesOf(raw)).map(([key, value]) => [key, decode(value)])),
    );
  }
  const fields = children.map((child) => ({ name: child.element.name, ...fieldOfNode(child) }));
  return field({ kind: "struct", fields: fields.map(({ name, type }) => ({ name, type })) }, (raw) =>
    Object.fromEntries(fields.map(({ name, decode }) => [name, decode(fieldOf(entriesOf(raw), name))])),
  );
}

export function fieldOfNode(node: SchemaTree): Field {
  return node.element.repetition_type === "REPEATED" ? listOf(oneOf(node)) : oneOf(node);
}
