import { parseArgs } from "node:util";
import { labelledLogs } from "./labelled-logs";
import { labelledTraces } from "./labelled-traces";
import { scoreLogs } from "./logs";
import { scoreTraces } from "./traces";

const USAGE = `Usage: npm run bench:quality -- DIR [--json]
DIR, or a folder in it, holds NAME.log files, each with a NAME.labels.csv (line,label),
or NAME.jsonl files of events, each with a NAME.labels.csv (event_id,label).`;

const { values: flags, positionals } = parseArgs({ options: { json: { type: "boolean" } }, allowPositionals: true });
const logs = positionals.flatMap(labelledLogs);
const traces = positionals.flatMap(labelledTraces);
if (logs.length + traces.length === 0) {
  console.error(USAGE);
  process.exit(2);
}

const reports = [
  ...(logs.length > 0 ? [await scoreLogs(logs)] : []),
  ...(traces.length > 0 ? [await scoreTraces(traces)] : []),
];
console.log(
  flags.json
    ? JSON.stringify(Object.assign({}, ...reports.map(({ figures }) => figures)), null, 2)
    : reports.map(({ lines }) => lines.join("\n")).join("\n\n"),
);
