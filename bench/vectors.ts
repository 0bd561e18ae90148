import { join } from "node:path";
import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { tidyEmbeddedDatabase } from "@/lib/db/maintenance";
import { loadDemo } from "@/lib/demo/load";
import { readFlatRecord } from "@/lib/formats/flat";
import { eventOf } from "@/lib/formats/record";
import { meaningOf } from "@/lib/grouping/meaning";
import { EventStore } from "@/lib/ingest/event-store";
import { ingest } from "@/lib/ingest/ingest";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { embedWaiting } from "@/lib/pipeline/embed";
import { indexVectors } from "@/lib/pipeline/index-vectors";
import { searchErrors } from "@/lib/queries/search-errors";
import { runtime } from "@/lib/runtime/current";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { formatCount } from "@/lib/text";
import { distinctErrors, inManyServices } from "./errors";
import type { Figure, Sample } from "./figure";
import { latencyOf, secondsOf } from "./measure";
import { newProject } from "./quality/replay";
import { recallOf, TOP } from "./recall";
import type { Run } from "./run";

/** Most are far from every stored error, which is where an index fails. */
const QUESTIONS = (
  "disk full, payment refused, out of memory, crash when opening a folder, timeout, permission denied, bad JSON, network down, " +
  "assertion failed, null pointer, wrong date format, login broken, stale cache, database, file not found, stack overflow, " +
  "invoices are slow, cannot upload, duplicate order, coupon missing"
).split(", ");

const errorsOf = (count: number, seed: number) => [...inManyServices(distinctErrors(count, seed))];
const eventsOf = (records: object[]) =>
  records.map((record, position) => eventOf(record, JSON.stringify(record), { fileName: "", position }));

/** Errors that are not stored, and questions in a few words. */
function queriesOf(errors: number): string[] {
  // Ten in a row may be of one family.
  const unseen = errorsOf(10 * errors, 77).filter((_, index) => index % 10 === 0);
  return [...QUESTIONS, ...unseen.map((record) => meaningOf(readFlatRecord(record)))];
}

/** A new project with these errors, and the seconds that each job took. */
async function fill(records: object[]) {
  const [scope, events] = [await newProject(), eventsOf(records)];
  const store = new EventStore(scope);
  const jobs = {
    import: await secondsOf(() => store.add(events).then(() => store.flush())),
    embed: await secondsOf(() => embedWaiting(scope)),
    cluster: await secondsOf(() => clusterIssues(scope)),
    "index the vectors": await secondsOf(() => indexVectors(scope.projectId)),
  };
  return { scope, jobs };
}

async function requestsTo(scope: Scope, calls: number): Promise<Record<string, Sample>> {
  const [queries, fresh] = [queriesOf(calls), eventsOf(errorsOf(2 * calls, 78))];
  return {
    "a search by meaning": await latencyOf(calls, (call) => searchErrors(scope, queries[call] ?? "", TOP)),
    "a new fingerprint, embedded and placed": await latencyOf(calls, async (call) => {
      await ingest(scope, fresh.slice(call, call + 1));
      await embedWaiting(scope);
    }),
  };
}

async function* recallIn(scope: Scope, size: number, quick: boolean): AsyncGenerator<Figure> {
  const others = quick ? [] : [(await fill(errorsOf(size / 4, 79))).scope];
  const demo = await newProject();
  await loadDemo(demo);
  await embedWaiting(demo);
  await db().$executeRaw`
    UPDATE issues SET status = (CASE WHEN id % 20 = 0 THEN 'ignored' ELSE 'resolved' END)::issue_status
    WHERE project_id = ${scope.projectId} AND id % 4 = 0`;
  await tidyEmbeddedDatabase();

  const vectors = await runtime().embedder.embed(queriesOf(quick ? 20 : 80));
  yield* recallOf("the largest project", scope, vectors, [
    "",
    "is:open",
    "is:resolved",
    "is:ignored",
    "service:service-7",
  ]);
  for (const other of others) yield* recallOf("a fifth of the index", other, vectors);
  yield* recallOf("a small project", demo, vectors, ["", "is:log severity:warn"]);
}

/** What ten times the fingerprints cost, in the process and without its start. Then recall, among real embeddings. */
export async function* benchVectors({ folder, quick, size = quick ? 2200 : 10_000 }: Run): AsyncGenerator<Figure> {
  const baselines = new Map<string, Sample>();
  function* beside(name: string, unit: "s" | "ms", sample: Sample, atMost: number): Generator<Figure> {
    const smaller = baselines.get(name);
    baselines.set(name, sample);
    if (!smaller) return;
    const baseline = { name: "a tenth as many", ...smaller };
    const target = { of: "ratio" as const, atMost };
    yield { name: `${formatCount(size)} fingerprints: ${name}`, unit, ...sample, target, baseline };
  }

  for (const count of [size / 10, size]) {
    const settings = { ...readSettings({ dataDir: join(folder, String(count)) }), databaseUrl: undefined };
    const close = await openRuntime(settings, "a benchmark");
    try {
      // Cold code would flatter the ratios.
      await fill(errorsOf(quick ? 100 : 300, 80));
      const { scope, jobs } = await fill(errorsOf(count, count));
      for (const [name, value] of Object.entries(jobs)) yield* beside(name, "s", { value }, 12);
      await tidyEmbeddedDatabase();
      const requests = await requestsTo(scope, quick ? 20 : 100);
      for (const [name, sample] of Object.entries(requests)) yield* beside(name, "ms", sample, 2);
      if (count === size) yield* recallIn(scope, size, quick);
    } finally {
      await close();
    }
  }
}
