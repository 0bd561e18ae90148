import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { createOwner } from "@/lib/actions/accounts/owners";
import { operatorScope, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { messageOf } from "@/lib/errors";
import { runQuery } from "@/lib/explore/run";
import { readWebhookEvent } from "@/lib/formats/record";
import { ingest } from "@/lib/ingest/ingest";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { declined } from "@/testing/events";
import { eachDatabase } from "./databases";
import { fill } from "./desk-data";
import type { Figure } from "./figure";
import { secondsOf } from "./measure";
import type { Run } from "./run";

const ROUNDS = 21;
const MOST_MS = 30_000;
const MOST_RATIO = 1.2;

/** Each as a user writes it, and as someone would who knows the schema. $1 is the project. */
const QUERIES = {
  "count by issue": [
    "select issue_id, count(*) as n from events group by issue_id order by n desc, issue_id limit 20",
    "select issue_id, count(*) as n from events where project_id = $1 group by issue_id order by n desc, issue_id limit 20",
  ],
  "text filter, by day": [
    "select date_trunc('day', timestamp) as day, count(*) from events where message like '%time%' group by 1 order by 1",
    "select date_trunc('day', timestamp) as day, count(*) from events where project_id = $1 and message like '%time%' group by 1 order by 1",
  ],
  "JSON tag, last week": [
    "select tags->>'host' as host, count(*) from events where timestamp > now() - interval '7 days' group by 1 order by 1",
    "select details->'tags'->>'host' as host, count(*) from events where project_id = $1 and timestamp > (now() at time zone 'utc') - interval '7 days' group by 1 order by 1",
  ],
  "join and percentile": [
    "select i.status, percentile_cont(0.95) within group (order by length(e.message)) from events e join issues i using (issue_id) group by 1 order by 1",
    "select i.status, percentile_cont(0.95) within group (order by length(e.message)) from events e join issues i on i.id = e.issue_id where e.project_id = $1 and i.project_id = $1 group by 1 order by 1",
  ],
  "window over WITH": [
    "with days as (select issue_id, timestamp::date as day, count(*) as n from events group by 1, 2) select * from (select day, issue_id, rank() over (partition by day order by n desc, issue_id) as r from days) d where r <= 3 order by day, r",
    "with days as (select issue_id, timestamp::date as day, count(*) as n from events where project_id = $1 group by 1, 2) select * from (select day, issue_id, rank() over (partition by day order by n desc, issue_id) as r from days) d where r <= 3 order by day, r",
  ],
  "correlated subquery": [
    "select issue_id, (select max(length(message)) from events e where e.issue_id = i.issue_id) from issues i order by count desc, issue_id limit 5",
    "select id, (select max(length(message)) from events e where e.issue_id = i.id) from issues i where project_id = $1 order by count desc, id limit 5",
  ],
  "slow regular expression": [
    "select regexp_replace(message || raw, '[aeiou0-9]', '_', 'g') as form, count(*) as n from events group by 1 order by n desc, form limit 10",
    "select regexp_replace(message || raw, '[aeiou0-9]', '_', 'g') as form, count(*) as n from events where project_id = $1 group by 1 order by n desc, form limit 10",
  ],
  "latest 50, by index": [
    "select event_id, message from events order by timestamp desc limit 50",
    "select event_id, message from events where project_id = $1 order by timestamp desc limit 50",
  ],
} satisfies Record<string, [string, string]>;

const median = (times: number[]) => times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)] ?? NaN;
const millisecondsOf = async (work: () => Promise<unknown>) => 1000 * (await secondsOf(work));

/** In turns, so that a busy machine slows both alike. */
async function compared(scope: Scope, name: string, [ours, byHand]: string[]): Promise<Figure> {
  const run = () => runQuery(scope, { sql: ours });
  const runByHand = () => db().$queryRawUnsafe<unknown[]>(byHand ?? "", scope.projectId);
  if ((await run()).rows.length !== (await runByHand()).length) throw new Error(`${name}: the two differ.`);
  const [own, baseline]: [number[], number[]] = [[], []];
  const until = Date.now() + MOST_MS;
  for (let round = 0; round < ROUNDS && Date.now() < until; round++) {
    own.push(await millisecondsOf(run));
    await sleep(own.at(-1));
    baseline.push(await millisecondsOf(runByHand));
    await sleep(own.at(-1));
  }
  const [value, least] = [median(own), median(baseline)];
  return {
    name,
    unit: "ms",
    value,
    target: { of: "ratio", atMost: MOST_RATIO },
    baseline: { name: "by hand", value: least },
  };
}

/** An event every 50 ms, each timed from when it was due. */
async function longestIngest(scope: Scope, meanwhile: Promise<unknown>): Promise<number> {
  const state = { isOver: false, longest: 0 };
  void meanwhile.finally(() => (state.isOver = true));
  while (!state.isOver) {
    const send = () => sleep(50).then(() => ingest(scope, [readWebhookEvent(JSON.stringify(declined()))]));
    state.longest = Math.max(state.longest, (await millisecondsOf(send)) - 50);
  }
  return state.longest;
}

async function* measure(dataDir: string, size: number, DATABASE_URL: string): AsyncGenerator<Figure> {
  const close = await openRuntime(readSettings({ dataDir }, { DATABASE_URL }), "a benchmark");
  try {
    const newProject = async () =>
      (await createOwner({ email: `${randomUUID()}@example.com`, password: randomUUID() })).projectId;
    const scope = operatorScope((await db().project.findFirst({ orderBy: { id: "asc" } }))?.id ?? (await newProject()));
    if ((await db().issue.count()) === 0) await fill(scope, size);
    await db().$executeRaw`VACUUM ANALYZE`;
    for (const [name, pair] of Object.entries(QUERIES)) yield await compared(scope, name, pair);

    const sender = operatorScope(await newProject());
    await longestIngest(sender, sleep(500));
    const baseline = { name: "with no query", value: await longestIngest(sender, sleep(5000)) };
    const sql = "select count(*) from events a, events b where a.message < b.message";
    const runaway = runQuery(scope, { sql }).then(() => "it ended", messageOf);
    const value = await longestIngest(sender, runaway);
    yield { name: "slowest ingest beside a runaway", unit: "ms", value, baseline, note: await runaway };
  } finally {
    await close();
  }
}

export async function* benchExplore({
  folder,
  quick,
  size = quick ? 10_000 : 200_000,
  keep,
}: Run): AsyncGenerator<Figure> {
  for await (const { name, url } of eachDatabase())
    for await (const figure of measure(keep ?? folder, size, url)) yield { ...figure, name: `${name}, ${figure.name}` };
}
