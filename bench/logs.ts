import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { type Random, seededRandom } from "@/lib/demo/random";

const USERS = ["alice", "bob", "carol", "dave", "erin", "frank", "grace", "heidi"] as const;
const SERVICES = ["cart", "billing", "search", "mailer"] as const;

const address = ({ between }: Random) => `10.${between(0, 9)}.${between(0, 255)}.${between(1, 254)}`;

type Statement = (random: Random) => [level: string, message: string];

/** The earlier, the commoner. Every value is drawn anew, so hardly two lines are alike. */
const STATEMENTS: Statement[] = [
  (r) => ["INFO", `Served order ${r.between(1, 999_999)} in ${r.between(1, 900)} ms`],
  (r) => ["INFO", `Accepted connection from ${address(r)}:${r.between(1024, 65_000)}`],
  (r) => ["DEBUG", `Cache lookup for ${r.hex(16)} took ${r.next().toFixed(3)} s`],
  (r) => ["INFO", `Session opened for user ${r.pick(USERS)}`],
  (r) => ["INFO", `Wrote ${r.between(1, 9999)} bytes to /var/lib/shop/${r.hex(8)}.dat`],
  () => ["INFO", "Heartbeat sent to the coordinator"],
  (r) => ["WARN", `Retrying upload ${r.between(1, 5)} of 5 for items [${r.between(1, 99)}, ${r.between(1, 99)}]`],
  (r) => ["ERROR", `Gateway answered HTTP ${r.pick([502, 503])} for order ${r.between(1, 999_999)}`],
  (r) => ["ERROR", `Timeout after ${r.between(1000, 9000)} ms calling ${address(r)}:5432`],
];

type Layout = (time: Date, service: string, level: string, message: string, random: Random) => string;

export const LAYOUTS = {
  "learned header": (time, service, level, message) => `${time.toISOString()} ${level} [${service}] ${message}`,
  syslog: (time, service, _, message) => `Mar  1 ${time.toISOString().slice(11, 19)} web1 ${service}[412]: ${message}`,
  "JSON lines": (time, service, level, msg, { hex }) =>
    JSON.stringify({ time, level, service, msg, trace_id: hex(32), pid: 412 }),
} satisfies Record<string, Layout>;

/** Answers with a maker of the next so many lines of a made-up log. */
export function logBatches(size: number, layout: Layout = LAYOUTS["learned header"], start = Date.now()): () => Buffer {
  const random = seededRandom(11);
  let lines = 0;
  function line(): string {
    const [level = "", message = ""] = STATEMENTS[Math.floor(random.next() ** 2 * STATEMENTS.length)]?.(random) ?? [];
    return `${layout(new Date(start + lines++ * 7), random.pick(SERVICES), level, message, random)}\n`;
  }
  return () => Buffer.from(Array.from({ length: size }, line).join(""));
}

/** Writes a made-up log of about this size, and answers with its number of lines. */
export async function writeLog(file: string, megabytes: number, layout: Layout): Promise<number> {
  const size = 1000;
  const next = logBatches(size, layout, Date.UTC(2026, 2));
  let [lines, bytes] = [0, 0];
  await pipeline(function* () {
    for (; bytes < megabytes * 1e6; lines += size) {
      const batch = next();
      bytes += batch.length;
      yield batch;
    }
  }, createWriteStream(file));
  return lines;
}
