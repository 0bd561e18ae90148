import { execFile } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { formatCount } from "@/lib/text";
import type { Figure } from "./figure";
import { LAYOUTS, writeLog } from "./logs";
import { latencyOf, measureCommand, secondsOf } from "./measure";
import type { Run } from "./run";

/** The least that groups a log at all: no header, time, severity or redaction. */
const PLAIN_SCRIPT = String.raw`
  const counts = new Map();
  require("readline").createInterface({ input: require("fs").createReadStream(process.argv[1]) }).on("line", (line) => {
    const key = line.replace(/\S*\d\S*/g, "*");
    counts.set(key, (counts.get(key) ?? 0) + 1);
  });`;

const node = (...args: string[]) => promisify(execFile)(process.execPath, args);

export async function* benchTriage({ folder, quick }: Run): AsyncGenerator<Figure> {
  const [starts, megabytes] = quick ? [10, 20] : [30, 100];
  const file = join(folder, "app.log");
  writeFileSync(file, "2026-03-01T10:00:00Z ERROR [api] timeout after 3000 ms\n");
  yield {
    name: "triage, one line",
    unit: "ms",
    target: { atMost: 300 },
    ...(await latencyOf(starts, () => node("cli/launcher.mjs", "triage", file))),
    baseline: { name: "an empty Node script", value: (await latencyOf(starts, () => node("-e", ""))).value },
  };

  let smallPeak = NaN;
  // The last is the one that is then written ten times as long.
  for (const [name, layout] of Object.entries(LAYOUTS).toReversed()) {
    const lines = await writeLog(file, megabytes, layout);
    const { seconds, megabytes: peak } = await measureCommand(["triage", file]);
    smallPeak = peak;
    yield {
      name: `triage, a line: ${name}`,
      unit: "µs",
      value: (seconds * 1e6) / lines,
      target: { atMost: 10 },
      baseline: {
        name: "a script that masks digits",
        value: (1e6 * (await secondsOf(() => node("-e", PLAIN_SCRIPT, file)))) / lines,
      },
      note: `${Math.round(lines / seconds / 1000)},000 lines a second`,
    };
  }

  await writeLog(file, megabytes * 10, LAYOUTS["learned header"]);
  const { seconds, megabytes: peak } = await measureCommand(["triage", file]);
  rmSync(file);
  yield {
    name: `triage, peak memory for ${formatCount(megabytes * 10)} MB`,
    unit: "MB",
    value: peak,
    target: { of: "ratio", atMost: 1.2 },
    baseline: { name: `that for ${megabytes} MB`, value: smallPeak },
    note: `${Math.round(seconds)} s`,
  };
}
