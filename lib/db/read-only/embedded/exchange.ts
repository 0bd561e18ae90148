import { messages, type PGlite, protocol } from "@electric-sql/pglite";
import { LIMITS, pastLimit } from "@/lib/limits";
import { requestCancel, sendMessages, withdrawCancel } from "../../embedded/backend";
import type { TextRows } from "../statement";

const { serialize, Parser } = protocol;

export interface Request {
  text: string;
  values: (string | null)[];
  /** Asks for cells in PostgreSQL's binary format. */
  binary?: boolean;
}

/** PGlite's own `binary` leaves out the count of formats, so its last field, "none", becomes "one: binary". */
function bindOf({ values, binary }: Request): Uint8Array {
  const asText = serialize.bind({ values });
  if (!binary) return asText;
  const message = Buffer.concat([asText.subarray(0, -2), Buffer.from([0, 1, 0, 1])]);
  message.writeInt32BE(message.length - 1, 1);
  return message;
}

/**
 * Runs one statement without yielding, so that nothing else can meet its cancel. Answers with all that was sent.
 * @param onRunning Told from when until when a cancel is safe.
 */
export function exchange(pglite: PGlite, request: Request, onRunning?: (isRunning: boolean) => void): Buffer {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  const messages = Buffer.concat([
    serialize.parse({ text: request.text }),
    bindOf(request),
    serialize.execute({ rows: LIMITS.queryRows + 2 }),
    serialize.sync(),
  ]);
  onRunning?.(true);
  try {
    sendMessages(pglite, messages, (chunk) => {
      bytes += chunk.length;
      if (bytes > LIMITS.queryBytes) requestCancel(pglite.Module);
      else chunks.push(chunk.slice());
    });
  } finally {
    onRunning?.(false);
    withdrawCancel(pglite.Module);
  }
  if (bytes > LIMITS.queryBytes) throw pastLimit("queryBytes");
  return Buffer.concat(chunks);
}

/** Throws the statement's error, if it had one. */
export function textRowsOf(reply: Buffer): TextRows {
  const rows: TextRows = [];
  new Parser().parse(reply, (message) => {
    if (message instanceof messages.DatabaseError) throw message;
    if (message instanceof messages.DataRowMessage) rows.push(message.fields);
  });
  return rows;
}

const COPY_HEADER = Buffer.from("PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0", "latin1");
const COPY_TRAILER = Buffer.from([0xff, 0xff]);
const DATA_ROW = "D".charCodeAt(0);

/** A binary reply as a file for COPY, whose rows are laid out alike. COPY TO itself takes no bound values. */
export function copyFileOf(reply: Buffer): Buffer | undefined {
  const rows: Buffer[] = [];
  for (let start = 0, end; start < reply.length; start = end) {
    end = start + 1 + reply.readInt32BE(start + 1);
    if (reply[start] === DATA_ROW) rows.push(reply.subarray(start + 5, end));
    else textRowsOf(reply.subarray(start, end));
  }
  return rows.length > 0 ? Buffer.concat([COPY_HEADER, ...rows, COPY_TRAILER]) : undefined;
}
