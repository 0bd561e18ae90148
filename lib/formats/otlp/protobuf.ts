import { BinaryReader, BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { AppError, isAppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";

// Turns OTLP's protobuf into what its JSON would be, so that one reader serves both. A generated decoder could not
// stop at a limit, and two bytes are enough to make it build an object.

const { Varint, Bit64, LengthDelimited } = WireType;
const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const SCALARS = {
  string: [LengthDelimited, (reader) => asBuffer(reader.bytes()).toString()],
  id: [LengthDelimited, (reader) => asBuffer(reader.bytes()).toString("hex")],
  bytes: [LengthDelimited, (reader) => asBuffer(reader.bytes()).toString("base64")],
  bool: [Varint, (reader) => reader.bool()],
  enum: [Varint, (reader) => reader.int32()],
  int64: [Varint, (reader) => String(reader.int64())],
  time: [Bit64, (reader) => String(reader.fixed64())],
  double: [Bit64, (reader) => reader.double()],
} satisfies Record<string, [WireType, (reader: BinaryReader) => unknown]>;

/** Its name in JSON, and a scalar's kind or a message. A message in brackets is repeated. */
type Field = [name: string, kind: keyof typeof SCALARS | Message | [Message]];
type Message = { [number: number]: Field };

const anyValue: Message = {
  1: ["stringValue", "string"],
  2: ["boolValue", "bool"],
  3: ["intValue", "int64"],
  4: ["doubleValue", "double"],
  7: ["bytesValue", "bytes"],
};
const keyValue: Message = { 1: ["key", "string"], 2: ["value", anyValue] };
anyValue[5] = ["arrayValue", { 1: ["values", [anyValue]] }];
anyValue[6] = ["kvlistValue", { 1: ["values", [keyValue]] }];
const attributes: Field = ["attributes", [keyValue]];

const logRecord: Message = {
  1: ["timeUnixNano", "time"],
  2: ["severityNumber", "enum"],
  3: ["severityText", "string"],
  5: ["body", anyValue],
  6: attributes,
  9: ["traceId", "id"],
  10: ["spanId", "id"],
  11: ["observedTimeUnixNano", "time"],
  12: ["eventName", "string"],
};
const span: Message = {
  1: ["traceId", "id"],
  2: ["spanId", "id"],
  4: ["parentSpanId", "id"],
  5: ["name", "string"],
  8: ["endTimeUnixNano", "time"],
  9: attributes,
  11: ["events", [{ 1: ["timeUnixNano", "time"], 2: ["name", "string"], 3: attributes }]],
};

function requestOf(signal: string, records: Field): Message {
  const scoped: Message = { 1: ["scope", { 1: ["name", "string"] }], 2: records };
  return { 1: [`resource${signal}`, [{ 1: ["resource", { 1: attributes }], 2: [`scope${signal}`, [scoped]] }]] };
}

const REQUESTS = {
  logs: requestOf("Logs", ["logRecords", [logRecord]]),
  traces: requestOf("Spans", ["spans", [span]]),
};

function decode(bytes: Uint8Array, message: Message, depth: number, made: { objects: number }) {
  if (depth > LIMITS.nesting) throw pastLimit("nesting");
  if (++made.objects > LIMITS.objectsPerRequest) throw pastLimit("objectsPerRequest");
  const result: Record<string, unknown> = {};
  const reader = new BinaryReader(bytes);
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    const [name, kind] = message[number] ?? [];
    const expected = typeof kind === "string" ? SCALARS[kind][0] : LengthDelimited;
    if (!name || !kind || wireType !== expected) reader.skip(wireType, number);
    else if (typeof kind === "string") result[name] = SCALARS[kind][1](reader);
    else if (!Array.isArray(kind)) result[name] = decode(reader.bytes(), kind, depth + 1, made);
    else ((result[name] ??= []) as unknown[]).push(decode(reader.bytes(), kind[0], depth + 1, made));
  }
  return result;
}

export function decodeRequest(signal: keyof typeof REQUESTS, bytes: Uint8Array): unknown {
  try {
    return decode(bytes, REQUESTS[signal], 1, { objects: 0 });
  } catch (error) {
    if (isAppError(error)) throw error;
    throw new AppError("invalid_input", "not valid protobuf. For JSON, send Content-Type: application/json");
  }
}

export function encodePartialSuccess(rejected: number, message: string): Uint8Array<ArrayBuffer> {
  const writer = new BinaryWriter().tag(1, LengthDelimited).fork();
  return writer.tag(1, Varint).int64(rejected).tag(2, LengthDelimited).string(message).join().finish();
}

/** A `google.rpc.Status`. */
export function encodeStatus(code: number, message: string): Uint8Array<ArrayBuffer> {
  return new BinaryWriter().tag(1, Varint).int32(code).tag(2, LengthDelimited).string(message).finish();
}
