import { createReadStream, createWriteStream, globSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Figure } from "../figure";
import { LAYOUTS, writeLog } from "../logs";
import { measureCommand, sampleOf, secondsOf } from "../measure";
import type { Run } from "../run";
import { installPython } from "./install";
import { runProgram } from "./program";

const VERSION = "0.9.11";
const SCRIPT = join(import.meta.dirname, "drain3-templates.py");
/** Masks and headers are part of our work. Drain3 leaves both to its user, and its speed depends on them. */
const PEERS = [
  { name: `Drain3 ${VERSION} (six masks, whole lines)`, flags: ["--more-masks"] },
  { name: `Drain3 ${VERSION} (two masks, whole lines)`, flags: [] },
  { name: `Drain3 ${VERSION} (two masks, headers cut off)`, flags: ["--cut-headers"] },
];

/** Writes a log of about this size, and answers with its number of lines. */
type Writer = (file: string, megabytes: number) => Promise<number>;

/** A shorter log is repeated, since a small one would measure only how fast each program starts. */
function repeating(source: string): Writer {
  return async (file, megabytes) => {
    let [lines, bytes] = [0, 0];
    await pipeline(async function* () {
      while (bytes < megabytes * 1e6) {
        for await (const text of createReadStream(source, "latin1") as AsyncIterable<string>) {
          [lines, bytes] = [lines + text.split("\n").length - 1, bytes + text.length];
          yield Buffer.from(text, "latin1");
        }
        yield "\n";
      }
    }, createWriteStream(file));
    return lines;
  };
}

/** The made-up logs, or the `*.log` files of the folder that `BENCH_LOGS` names. */
function logsToRead(folder = process.env.BENCH_LOGS): [name: string, Writer][] {
  if (!folder)
    return Object.entries(LAYOUTS).map(([name, layout]) => [name, (file, size) => writeLog(file, size, layout)]);
  const files = globSync("*.log", { cwd: folder })
    .map((name) => join(folder, name))
    .filter((file) => statSync(file).size > 0);
  if (files.length === 0) throw new Error(`BENCH_LOGS names ${folder}, which holds no *.log file.`);
  return files.sort().map((file) => [basename(file), repeating(file)]);
}

export async function* benchDrain3(run: Run): AsyncGenerator<Figure> {
  const logs = logsToRead();
  const python = await installPython(run, "drain3", [`drain3==${VERSION}`]);
  const [megabytes, rounds] = run.quick ? [30, 1] : [100, 3];
  const file = join(run.folder, "app.log");
  for (const [name, write] of logs) {
    const lines = await write(file, megabytes);
    const ours: number[] = [];
    const peers = PEERS.map((peer) => ({ ...peer, rates: [] as number[] }));
    while (ours.length < rounds) {
      ours.push(lines / (await measureCommand(["triage", file])).seconds);
      for (const { flags, rates } of peers)
        rates.push(lines / (await secondsOf(() => runProgram(python, [SCRIPT, file, ...flags]))));
    }
    for (const peer of peers) {
      yield {
        name: `triage, lines: ${name}`,
        unit: "/s",
        ...sampleOf(ours),
        target: { of: "ratio", atLeast: 3 },
        baseline: { name: peer.name, ...sampleOf(peer.rates) },
      };
    }
  }
}
