import { z } from "zod";
import { AppError, isAppError, parseInput } from "@/lib/errors";
import { LIMITS, pastLimit, type RequestLimit } from "@/lib/limits";
import { ByteReader } from "../byte-reader";
import { idField, lenient } from "../fields";
import { parseBoundedJson } from "../json";
import { timestampField } from "../time/field";

const NEWLINE = 0x0a;

const headerSchema = z.object({
  event_id: lenient(idField),
  dsn: lenient(z.string()),
  sent_at: lenient(timestampField),
});
export type EnvelopeHeader = z.output<typeof headerSchema>;

const itemHeaderSchema = z.object({
  type: z.string(),
  length: z.int().min(0).nullish(),
  item_count: lenient(z.int().min(0).max(LIMITS.recordsPerRequest)),
});

export interface EnvelopeItem {
  type: string;
  /** How many spans, metrics or the like it says that it holds. */
  count: number;
  /** Only for the types that were asked for. */
  payload?: Buffer;
}

const malformed = (why: string) => new AppError("invalid_input", `This is not a Sentry envelope: ${why}.`);

function parseLine<Schema extends z.ZodType>(what: string, schema: Schema, line: Buffer): z.output<Schema> {
  try {
    return parseInput(schema, parseBoundedJson(line.toString()));
  } catch (error) {
    throw isAppError(error) && error.code === "invalid_input"
      ? malformed(`${what} is wrong (${error.message})`)
      : error;
  }
}

function gathering(limit: RequestLimit) {
  const parts: Buffer[] = [];
  let size = 0;
  return {
    add: (part: Buffer) => {
      if ((size += part.length) > LIMITS[limit]) throw pastLimit(limit);
      parts.push(part);
    },
    whole: () => Buffer.concat(parts),
  };
}

/** Reads an envelope as it streams in: the header first, so that its sender can be checked before the rest. */
export class EnvelopeReader {
  private readonly bytes: ByteReader;

  /** @param onHold Told of each piece of a payload that is kept in memory. It may throw. */
  constructor(
    chunks: AsyncIterable<Buffer>,
    private readonly onHold: (bytes: number) => void = () => {},
  ) {
    this.bytes = new ByteReader(chunks);
  }

  close(): Promise<unknown> {
    return this.bytes.close();
  }

  async header(): Promise<EnvelopeHeader> {
    if (await this.bytes.isAtEnd()) throw malformed("the body is empty");
    return parseLine("its header", headerSchema, await this.line());
  }

  /** The payload of any other type than those `wanted` passes by without being held or parsed. */
  async items(wanted: ReadonlySet<string>): Promise<EnvelopeItem[]> {
    const items: EnvelopeItem[] = [];
    let held = 0;
    for (let lines = 1; !(await this.bytes.isAtEnd()); lines++) {
      if (lines > LIMITS.itemsPerEnvelope) throw pastLimit("itemsPerEnvelope");
      const line = await this.line();
      // Some senders put a blank line after an item.
      if (line.toString().trim() === "") continue;
      const name = `item ${items.length + 1}`;
      const { type, length, item_count: count = 1 } = parseLine(`the header of ${name}`, itemHeaderSchema, line);
      const payload = await this.payload(name, length ?? undefined, wanted.has(type));
      if ((held += payload?.length ?? 0) > LIMITS.storedEnvelopeBytes) throw pastLimit("storedEnvelopeBytes");
      items.push({ type, count, payload });
    }
    return items;
  }

  private async payload(name: string, length: number | undefined, isWanted: boolean): Promise<Buffer | undefined> {
    const limit = isWanted ? "eventBytes" : "envelopeBytes";
    const payload = gathering(limit);
    const consume = (part: Buffer) => {
      if (!isWanted) return;
      this.onHold(part.length);
      payload.add(part);
    };
    if (length === undefined) await this.bytes.until(NEWLINE, consume);
    else {
      if (length > LIMITS[limit]) throw pastLimit(limit);
      if (!(await this.bytes.take(length, consume))) throw malformed(`${name} is shorter than its length`);
      await this.bytes.take(1, ([next]) => {
        if (next !== NEWLINE) throw malformed(`${name} is longer than its length, which counts bytes`);
      });
    }
    return isWanted ? payload.whole() : undefined;
  }

  private async line(): Promise<Buffer> {
    const line = gathering("envelopeHeaderBytes");
    await this.bytes.until(NEWLINE, line.add);
    return line.whole();
  }
}
