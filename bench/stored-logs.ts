import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { formatCount } from "@/lib/text";
import { cliJson, init } from "@/testing/product";
import { startBareServer } from "./bare-server";
import { type Database, eachDatabase } from "./databases";
import type { Figure } from "./figure";
import { measureIngest } from "./ingest";
import { startInstallation } from "./installation";
import { sendLoad } from "./load";
import { LAYOUTS, logBatches, writeLog } from "./logs";
import { sampleOf, secondsOf } from "./measure";
import type { Run } from "./run";

const LINES_PER_BATCH = 1000;
const CONNECTIONS = 4;
const TARGET = { atLeast: 20_000 };

async function* overHttp({ folder, quick }: Run, database: Database): AsyncGenerator<Figure> {
  await using installation = await startInstallation(join(folder, database.name), database);
  await using bare = await startBareServer();
  const load = { ...installation.logs, body: logBatches(LINES_PER_BATCH), connections: CONNECTIONS };
  const [body, bareRates] = [load.body(), [] as number[]];
  async function between() {
    const { perSecond } = await sendLoad({ ...load, url: bare.url, body: () => body, seconds: 0.5 });
    bareRates.push(LINES_PER_BATCH * perSecond);
  }
  const length = quick ? { seconds: 2, rounds: 3 } : { seconds: 5, rounds: 5 };
  const measured = await measureIngest(installation, load, LINES_PER_BATCH, { ...length, between });
  yield {
    name: `${database.name}, log lines in batches of ${formatCount(LINES_PER_BATCH)} from ${CONNECTIONS} connections`,
    unit: "/s",
    ...measured.rate,
    target: TARGET,
    baseline: { name: bare.name, ...sampleOf(bareRates) },
    note: measured.note,
  };
  yield { name: `${database.name}, CPU time for a line`, unit: "µs", ...measured.cpu };
  const baseline = { name: "the line", value: body.length / LINES_PER_BATCH };
  yield { name: `${database.name}, on disk for a line`, unit: "bytes", value: measured.bytesPerEvent, baseline };
}

const importedSchema = z.object({ stored: z.number() });

async function* imported({ folder, quick }: Run): AsyncGenerator<Figure> {
  const [empty, dataDir, file] = [join(folder, "empty"), join(folder, "data"), join(folder, "app.log")];
  await init(empty);
  async function measure(megabytes: number, runs: number) {
    const lines = await writeLog(file, megabytes, LAYOUTS["learned header"]);
    const seconds = { import: [] as number[], triage: [] as number[] };
    while (seconds.import.length < runs) {
      rmSync(dataDir, { recursive: true, force: true });
      cpSync(empty, dataDir, { recursive: true });
      const importing = cliJson(["import", file, "--data-dir", dataDir]);
      seconds.import.push(await secondsOf(() => importing));
      const { stored } = importedSchema.parse(await importing);
      if (stored !== lines) throw new Error(`Of ${lines} lines, ${stored} are stored.`);
      seconds.triage.push(await secondsOf(() => cliJson(["triage", file])));
    }
    const rateOf = (times: number[]) => sampleOf(times.map((time) => lines / time));
    return { lines, seconds: sampleOf(seconds.import), rate: rateOf(seconds.import), triage: rateOf(seconds.triage) };
  }

  const [megabytes, runs] = quick ? [20, 1] : [80, 3];
  const [tenth, whole] = [await measure(megabytes / 10, runs), await measure(megabytes, runs)];
  const name = `embedded, import of ${formatCount(whole.lines)} lines`;
  yield {
    name,
    unit: "/s",
    ...whole.rate,
    target: TARGET,
    baseline: { name: "triage, which stores nothing", ...whole.triage },
  };
  yield {
    name,
    unit: "s",
    ...whole.seconds,
    target: { of: "ratio", atMost: 12 },
    baseline: { name: "a tenth of them", ...tenth.seconds },
  };
}

export async function* benchStoredLogs(run: Run): AsyncGenerator<Figure> {
  for await (const database of eachDatabase()) yield* overHttp(run, database);
  yield* imported(run);
}
