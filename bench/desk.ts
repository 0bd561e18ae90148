import { operatorScope, type Scope } from "@/lib/auth/scope";
import { DAY_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { tidyEmbeddedDatabase } from "@/lib/db/maintenance";
import { seededRandom } from "@/lib/demo/random";
import type { Event } from "@/lib/formats/event";
import { parseStack } from "@/lib/formats/stacks/parse";
import { EventStore } from "@/lib/ingest/event-store";
import { listInbox } from "@/lib/queries/inbox";
import { getIssueDetail } from "@/lib/queries/issue-detail";
import { getOverview } from "@/lib/queries/overview";
import { listReleaseChanges } from "@/lib/queries/release-changes";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { formatCount } from "@/lib/text";
import { rangeOf } from "@/lib/workflow/range";
import { distinctErrors } from "./errors";
import type { Figure } from "./figure";
import { latencyOf } from "./measure";

const CALLS = 40;
const EVENTS_PER_ERROR = 100;
const DAYS = 14;

/** Two weeks in which a few errors make most of the events, with users, releases and tags. */
export async function fill(scope: Scope, size: number): Promise<void> {
  const random = seededRandom(7);
  const errors = [...distinctErrors(Math.ceil(size / EVENTS_PER_ERROR), 7)].map((error) => ({
    errorType: error.error_type,
    message: error.error_message,
    exceptions: parseStack(error.stack_trace)?.exceptions ?? [],
  }));
  const start = Date.now() - DAYS * DAY_MS;
  const store = new EventStore(scope);
  for (let index = 0; index < size; index++) {
    const error = errors[Math.floor(random.next() ** 3 * errors.length)];
    if (!error) continue;
    const day = (index / size) * DAYS;
    const event: Event = {
      ...error,
      kind: "error",
      id: String(index),
      raw: error.message,
      level: "error",
      timestamp: new Date(start + day * DAY_MS),
      release: `1.${Math.floor(day)}`,
      environment: "production",
      user: { id: String(random.between(1, size / 20)) },
      tags: { region: random.pick(["eu", "us"]), host: `web-${random.between(1, 8)}` },
    };
    await store.add([event]);
    if (index % 10_000 === 0) console.error(`${formatCount(index)} of ${formatCount(size)} events`);
  }
  await store.flush();
  await tidyEmbeddedDatabase();
}

/** The queries behind the pages of the desk, beside the least that a page which read events would need. */
export async function* benchDesk(dataDir: string, projectId: number, size: number): AsyncGenerator<Figure> {
  const close = await openRuntime(readSettings({ dataDir }, {}), "a benchmark");
  try {
    const scope = operatorScope(projectId);
    if ((await db().issue.count()) === 0) await fill(scope, size);
    const issues = await db().issue.findMany({ orderBy: { count: "desc" } });
    const scan = await latencyOf(
      5,
      () => db().$queryRaw`SELECT issue_id, count(*), count(DISTINCT details->'user') FROM events GROUP BY 1`,
    );
    const inbox = (q?: string) => () => listInbox(scope, { q });
    const queries = {
      inbox: inbox(),
      "search, a word": inbox("timeout"),
      "search, a value": inbox("4711"),
      "search, tags and stack": inbox("region:eu release:1.13 stack:read"),
      "overview, 24h": () => getOverview(scope, rangeOf({})),
      "overview, 30d": () => getOverview(scope, rangeOf({ span: "30d" })),
      "the largest issue": () => getIssueDetail(scope, issues[0]?.id ?? 0),
      releases: () => listReleaseChanges(scope, { limit: 50 }),
    };
    for (const [name, query] of Object.entries(queries)) {
      const baseline = { name: "counting the events themselves", value: scan.value };
      yield {
        name,
        unit: "ms",
        ...(await latencyOf(CALLS, query)),
        baseline,
        note: `${formatCount(issues.length)} issues`,
      };
    }
  } finally {
    await close();
  }
}
