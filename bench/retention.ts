import { join } from "node:path";
import { createOwner } from "@/lib/actions/accounts/owners";
import { operatorScope, type Scope } from "@/lib/auth/scope";
import { ago, DAY_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { vacuumWhatIsDue } from "@/lib/db/maintenance";
import { type Random, seededRandom } from "@/lib/demo/random";
import { eventsIn } from "@/lib/formats/reading";
import { readWebhookEvent } from "@/lib/formats/record";
import { ingest } from "@/lib/ingest/ingest";
import { readSource } from "@/lib/ingest/read-source";
import { prune } from "@/lib/retention/prune";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { formatCount } from "@/lib/text";
import { sentryEvent, times } from "@/testing/events";
import { NO_CONFIG, OWNER } from "@/testing/product";
import { eachDatabase } from "./databases";
import type { Figure } from "./figure";
import { secondsOf } from "./measure";
import type { Run } from "./run";

/** A round is a day's events, and this many days are kept. */
const DAYS_KEPT = 4;
const [LOGS, ERRORS] = [180, 20];
const BATCH = LOGS + ERRORS;
const FAULTS = 50;

async function batchAt(scope: Scope, at: Date, { between, hex }: Random) {
  const timestamp = at.toISOString();
  const lines = times(LOGS, () => `${timestamp} INFO [cart] Served order ${between(1, 1e6)} from ${hex(16)}\n`);
  const logs = await Array.fromAsync(readSource(scope, "cart", [Buffer.from(lines.join(""))], { source: hex(16) }));
  const errors = times(ERRORS, () => {
    const fault = between(1, FAULTS);
    // Enough to be stored apart from its row, as an SDK's events are.
    const rest = { timestamp, user: { id: between(1, 100) }, extra: { state: times(100, () => hex(32)) } };
    return readWebhookEvent(JSON.stringify(sentryEvent(`Fault${fault}`, "broken", [`step${fault}`], rest)));
  });
  return [...eventsIn(logs.flat()), ...errors];
}

/** In MB: the events with their payloads, their indexes, and all other tables. */
async function sizes() {
  const [row] = await db().$queryRaw<[{ table: number; indexes: number; all: number }]>`
    SELECT pg_table_size('events') / 1e6::float8 AS table, pg_indexes_size('events') / 1e6::float8 AS indexes,
      (SELECT sum(pg_total_relation_size(relid)) / 1e6 FROM pg_stat_user_tables WHERE schemaname = 'public')::float8 AS all`;
  return { events: row.table, "events' indexes": row.indexes, "other tables": row.all - row.table - row.indexes };
}

function latencyIn(milliseconds: number[]) {
  const sorted = milliseconds.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor((sorted.length - 1) * share)] ?? NaN;
  return { value: at(0.5), p95: at(0.95), longest: at(1) };
}

/**
 * Each round ingests a day, one batch after another, while the oldest day expires and is then vacuumed. Rounds pass
 * faster than autovacuum looks, so its rules are applied from here on PostgreSQL too.
 */
async function runRounds(scope: Scope, rounds: number, batches: number) {
  const random = seededRandom(5);
  const start = +ago(rounds * DAY_MS);
  const waits = { none: [] as number[], retention: [] as number[], vacuum: [] as number[] };
  const history = [];
  let [running, removingSeconds] = ["none" as keyof typeof waits, 0];
  async function keepUp(retentionDays: number): Promise<void> {
    await db().project.update({ where: { id: scope.projectId }, data: { retentionDays } });
    running = "retention";
    removingSeconds += await secondsOf(prune);
    running = "vacuum";
    await vacuumWhatIsDue();
    running = "none";
  }
  for (let round = 0; round < rounds; round++) {
    const isFull = round >= DAYS_KEPT;
    // The clock stands still, so the age that is kept shrinks instead.
    const upkeep = isFull ? keepUp(rounds - round + DAYS_KEPT - 1) : vacuumWhatIsDue();
    for (let batch = 0; batch < batches; batch++) {
      const events = await batchAt(scope, new Date(start + (round + 0.1 + (0.8 * batch) / batches) * DAY_MS), random);
      const before = running;
      const milliseconds = 1000 * (await secondsOf(() => ingest(scope, events)));
      if (isFull) waits[before === "vacuum" || running === "none" ? before : running].push(milliseconds);
    }
    await upkeep;
    history.push(await sizes());
  }
  return { waits, history: history.slice(DAYS_KEPT - 1), removingSeconds };
}

async function* measure(database: string, DATABASE_URL: string, { folder, quick, size }: Run): AsyncGenerator<Figure> {
  const [rounds, wanted] = quick ? [3 * DAYS_KEPT, 8000] : [4 * DAYS_KEPT, 80_000];
  const batches = Math.ceil((size ?? wanted) / DAYS_KEPT / BATCH);
  const kept = DAYS_KEPT * batches * BATCH;
  const settings = readSettings({ dataDir: join(folder, "data") }, { DATABASE_URL, SENTRYLENS_CONFIG: NO_CONFIG });
  await using _ = { [Symbol.asyncDispose]: await openRuntime(settings, "a benchmark") };
  const scope = operatorScope((await createOwner(OWNER)).projectId);
  const { waits, history, removingSeconds } = await runRounds(scope, rounds, batches);

  // Each fingerprint keeps its first event, and each issue its latest.
  const extra = (await db().event.count()) - kept;
  if (extra < 0 || extra > 4 * (FAULTS + 1)) throw new Error(`Retention left ${kept + extra} events, not ${kept}.`);
  for (const part of ["events", "events' indexes", "other tables"] as const) {
    const megabytes = history.map((each) => each[part]);
    yield {
      name: `${database}, ${part}, with ${formatCount(kept)} events kept of ${formatCount(rounds * batches * BATCH)}`,
      unit: "MB",
      value: megabytes.at(-1) ?? NaN,
      // Counts stay for good, so only the events are to level off.
      target: part === "other tables" ? undefined : { of: "ratio", atMost: 1.1 },
      baseline: { name: "before they were last all replaced", value: megabytes.at(-1 - DAYS_KEPT) ?? NaN },
      note: `by round, from the first that was full: ${megabytes.map((each) => each.toFixed(1)).join(", ")}`,
    };
  }
  const { longest: _longest, ...undisturbed } = latencyIn(waits.none);
  const removedPerSecond = Math.round(((rounds - DAYS_KEPT) * batches * BATCH) / removingSeconds);
  for (const work of ["retention", "vacuum"] as const) {
    const { longest, ...latency } = latencyIn(waits[work]);
    yield {
      name: `${database}, a batch of ${BATCH} during ${work}`,
      unit: "ms",
      ...latency,
      baseline: { name: "without", ...undisturbed },
      note: `the longest took ${Math.round(longest)} ms${work === "retention" ? `; ${formatCount(removedPerSecond)} events removed a second` : ""}`,
    };
  }
}

export async function* benchRetention(run: Run): AsyncGenerator<Figure> {
  for await (const { name, url } of eachDatabase()) yield* measure(name, url, run);
}
