import { execFile } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { LAYOUTS, writeLog } from "./logs";
import type { Figure } from "./figure";
import { latencyOf, measureCommand, secondsOf } from "./measure";

/** The least that groups a log at all: no header, time, severity or redaction. */
const PLAIN_SCRIPT = String.raw`
  const counts = new Map();
  require("readline").createInterface({ input: require("fs").createReadStream(process.argv[1]) }).on("line", (line) => {
    const key = line.replace(/\S*\d\S*/g, "*");
    counts.set(key, (counts.get(key) ?? 0) + 1);
  });`;

const node = (...args: string[]) => promisify(execFile)(process.execPath, args);

export async function* benchTriage(folder: string): AsyncGenerator<Figure> {
  const file = join(folder, "app.log");
  writeFileSync(file, "2026-03-01T10:00:00Z ERROR [api] timeout after 3000 ms\n");
  yield {
    name: "triage, one line",
    unit: "ms",
    target: { atMost: 300 },
    ...(await latencyOf(30, () => node("cli/launcher.mjs", "triage", file))),
    baseline: { name: "an empty Node script", value: (await latencyOf(30, () => node("-e", ""))).value },
  };

  let tenth = NaN;
  for (const [name, layout] of Object.entries(LAYOUTS).toReversed()) {
    const lines = await writeLog(file, 100, layout);
    const { seconds, megabytes } = await measureCommand(["triage", file]);
    tenth = megabytes;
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

  await writeLog(file, 1000, LAYOUTS["learned header"]);
  const { seconds, megabytes } = await measureCommand(["triage", file]);
  rmSync(file);
  const baseline = { name: "a file a tenth the size", value: tenth };
  yield {
    name: "triage, one file of 1,000 MB",
    unit: "MB",
    value: megabytes,
    target: { atMost: 300 },
    baseline,
    note: `${Math.round(seconds)} s`,
  };
}
