import { cpSync, existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { HDBSCAN } from "hdbscan-ts";
import { operatorScope, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { tidyEmbeddedDatabase } from "@/lib/db/maintenance";
import { eventOf } from "@/lib/formats/record";
import { ingest } from "@/lib/ingest/ingest";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { embedWaiting } from "@/lib/pipeline/embed";
import { readPoints } from "@/lib/pipeline/read-region";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { formatCount } from "@/lib/text";
import { cliJson, init } from "@/testing/product";
import { errorsWithFlood } from "./errors";
import type { Figure } from "./figure";
import { measureCommand, secondsOf, writeJsonLines } from "./measure";
import type { Run } from "./run";

const PLAIN_POINTS = 2000;
const SINGLE_RUNS = 11;

/** A data folder whose errors are embedded but not clustered. Making it takes far longer than what is measured. */
async function prepare(folder: string, empty: string, dataDir: string, size: number): Promise<void> {
  const [file, unfinished] = [join(folder, "errors.jsonl"), `${dataDir}.new`];
  rmSync(unfinished, { recursive: true, force: true });
  await writeJsonLines(file, errorsWithFlood(size, 1));
  cpSync(empty, unfinished, { recursive: true });
  for (const command of [["import", file], ["embed"]]) {
    console.error(`Preparing ${formatCount(size)} errors: ${command[0]}`);
    await cliJson([...command, "--data-dir", unfinished]);
  }
  renameSync(unfinished, dataDir);
}

async function longestStall(work: () => Promise<unknown>): Promise<number> {
  const delays = monitorEventLoopDelay({ resolution: 5 });
  delays.enable();
  // It sees a stall only between two of its own ticks.
  await sleep(20);
  await work();
  await sleep(20);
  delays.disable();
  return delays.max / 1e6;
}

async function plainHdbscan({ projectId }: Scope): Promise<{ name: string; value: number }> {
  const issues = await db().issue.findMany({ where: { projectId }, orderBy: { id: "asc" }, take: PLAIN_POINTS });
  const points = await readPoints(
    db(),
    issues.map(({ id }) => id),
    null,
  );
  const vectors = points.map(({ vector }) => Array.from(vector));
  const value = await secondsOf(async () => new HDBSCAN({ minClusterSize: 3, minSamples: 2 }).fit(vectors));
  return { name: `plain HDBSCAN on ${formatCount(points.length)}`, value };
}

/** Milliseconds for the run that follows some new errors, once they are embedded. */
async function runAfter(scope: Scope, records: object[]): Promise<number> {
  const events = records.map((record, position) =>
    eventOf(record, JSON.stringify(record), { fileName: "new", position }),
  );
  const { newIssues } = await ingest(scope, events);
  if (newIssues === 0) throw new Error("The new errors opened no issue, so there is nothing to measure.");
  await embedWaiting(scope);
  return 1000 * (await secondsOf(() => clusterIssues(scope)));
}

async function movedBy(work: () => Promise<unknown>): Promise<number> {
  const read = () => db().$queryRaw<{ place: string }[]>`
    SELECT c.id || ' ' || c.label AS place FROM issues i JOIN clusters c ON c.id = i.cluster_id ORDER BY i.id`;
  const before = await read();
  await work();
  return (await read()).filter(({ place }, index) => place !== before[index]?.place).length;
}

/**
 * The `cluster` command on a project that has never been clustered. Then the same work in this process, to watch the
 * main thread, and the runs that follow it.
 */
export async function* benchClusters(run: Run): AsyncGenerator<Figure> {
  const { folder, quick, size = quick ? 300 : 50_000, keep } = run;
  const prepared = join(keep ?? folder, `embedded-${size}`);
  const empty = join(folder, "empty");
  await init(empty);
  if (!existsSync(prepared)) await prepare(folder, empty, prepared, size);
  const dataDir = join(folder, "clusters");
  const restore = () => {
    rmSync(dataDir, { recursive: true, force: true });
    cpSync(prepared, dataDir, { recursive: true });
  };

  const idle = await measureCommand(["cluster", "--data-dir", empty]);
  restore();
  const { seconds, cpuSeconds, megabytes } = await measureCommand(["cluster", "--data-dir", dataDir]);

  restore();
  const close = await openRuntime({ ...readSettings({ dataDir }), databaseUrl: undefined }, "a benchmark");
  try {
    const scope = operatorScope((await db().project.findFirstOrThrow()).id);
    const plain = await plainHdbscan(scope);
    const stall = await longestStall(() => clusterIssues(scope));
    const counts = `${formatCount(await db().issue.count())} issues, ${formatCount(await db().cluster.count())} clusters`;
    const name = `cluster, ${formatCount(await db().embedding.count())} fingerprints`;
    yield {
      name,
      unit: "s",
      value: seconds,
      target: { atMost: 300 },
      baseline: plain,
      note: `CPU ${Math.round(cpuSeconds)} s; ${counts}`,
    };
    const nothing = { name: "with nothing to cluster", value: idle.megabytes };
    yield { name: "its peak memory", unit: "MB", value: megabytes, target: { atMost: 1000 }, baseline: nothing };
    yield {
      name: "its longest stall of the main thread",
      unit: "ms",
      value: stall,
      baseline: { ...plain, value: 1000 * plain.value },
    };

    await tidyEmbeddedDatabase();
    const whole = { name: "the first run", value: 1000 * seconds };
    let again = 0;
    const moved = await movedBy(
      async () => (again = await secondsOf(() => clusterIssues(scope, { everything: true }))),
    );
    const note = `${moved} issues changed cluster or label`;
    yield { name: "all of it again", unit: "s", value: again, baseline: { ...whole, value: seconds }, note };

    const fresh = [...errorsWithFlood(SINGLE_RUNS + 100, 2)];
    const singles: number[] = [];
    for (const record of fresh.splice(0, SINGLE_RUNS)) singles.push(await runAfter(scope, [record]));
    const median = singles.sort((a, b) => a - b)[(SINGLE_RUNS - 1) / 2] ?? NaN;
    yield { name: "the run after 1 new fingerprint", unit: "ms", value: median, baseline: whole };
    yield { name: "the run after 100", unit: "ms", value: await runAfter(scope, fresh), baseline: whole };
  } finally {
    await close();
  }
}
