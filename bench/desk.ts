import { setTimeout as sleep } from "node:timers/promises";
import { db } from "@/lib/db/client";
import { rollUp } from "@/jobs/roll-up";
import { formatCount } from "@/lib/text";
import { serve } from "@/testing/product";
import { type Desk, EVENTS_PER_ISSUE, prepareDesk, withDesk } from "./desk-data";
import { type Read, readsOf, SLUG } from "./desk-reads";
import { envelopeMaker } from "./envelopes";
import type { Figure, Sample } from "./figure";
import { read, sessionCookie } from "./http";
import { sendLoad } from "./load";
import { latencyOf } from "./measure";
import type { Run } from "./run";

const QUERY_MS = 50;
const PAGE_MS = 200;
const CONNECTIONS = 32;
/** Between two reads under load. A reader who never paused would keep ingest from its rate. */
const REST_MS = 60;

type Work = (call: number) => Promise<unknown>;
type Timed = Map<string, Sample>;

async function timeEach(works: [string, Work][], calls: number, rest?: () => Promise<unknown>): Promise<Timed> {
  const timed: Timed = new Map();
  for (const [name, work] of works) timed.set(name, await latencyOf(calls, work, rest));
  return timed;
}

function timeQueries(desk: Desk, size: number, calls: number) {
  return withDesk(desk, async (scope) => {
    const issues = await db().issue.findMany({ orderBy: [{ count: "desc" }, { id: "asc" }], select: { id: true } });
    const events = await db().event.count();
    const held = `${formatCount(events)} events and ${formatCount(issues.length)} issues`;
    if (events !== size || issues.length !== Math.ceil(size / EVENTS_PER_ISSUE))
      throw new Error(`The desk has ${held}.`);
    // A server does this every minute.
    await rollUp();
    const reads = readsOf(issues.map(({ id }) => id));
    const scan = await latencyOf(1, () => db().$queryRaw`SELECT issue_id, count(*)::int FROM events GROUP BY 1`);
    const works = reads.map(({ name, query }): [string, Work] => [`query: ${name}`, (call) => query(scope, call)]);
    return { held, reads, scan: scan.value, timed: await timeEach(works, calls) };
  });
}

/** A real server, and one signed-in reader who asks for one thing at a time. */
async function openDesk({ dataDir, token, project_id, public_key }: Desk, reads: Read[]) {
  const server = await serve(dataDir);
  await using stack = new AsyncDisposableStack();
  stack.defer(async () => void (await server.stop()));
  await read(server.call("/errors/search", token, { query: "wait for the model" }));
  const cookie = await sessionCookie(server.url);
  const open = (path: string) => read(fetch(server.url + path, { headers: { cookie }, redirect: "manual" }));
  const call = ([name, input]: [string, object]) => read(server.call(`/api/v1/tools/${name}`, token, input));
  return Object.assign(stack.move(), {
    emptyPage: () => open(`/p/${SLUG}/account`),
    pages: reads.map(({ name, page }): [string, Work] => [`page: ${name}`, (index) => open(page(index))]),
    tools: reads.flatMap(({ name, tool }): [string, Work][] =>
      tool ? [[`tool: ${name}`, (index) => call(tool(index))]] : [],
    ),
    envelopeUrl: `${server.url}/api/${project_id}/envelope/?sentry_key=${public_key}`,
  });
}

const loadFor = (url: string) => ({ url, body: envelopeMaker(), connections: CONNECTIONS });

async function topRate(url: string, { quick }: Run): Promise<number> {
  const load = { ...loadFor(url), seconds: quick ? 1 : 6 };
  await sendLoad(load);
  return (await sendLoad(load)).perSecond;
}

/** Times the works while envelopes arrive at half the rate that this server has just been found to take. */
async function timeUnderLoad(url: string, works: [string, Work][], calls: number, run: Run) {
  const [load, top] = [loadFor(url), await topRate(url, run)];
  const done = new AbortController();
  const [timed, { perSecond }] = await Promise.all([
    timeEach(works, calls, () => sleep(REST_MS)).finally(() => done.abort()),
    sendLoad({ ...load, seconds: Infinity, perSecond: top / 2, signal: done.signal }),
  ]);
  return { timed, top, perSecond };
}

function* figuresOf(
  timed: Timed,
  suffix: string,
  rest: (name: string) => Pick<Figure, "target" | "baseline" | "note">,
) {
  for (const [name, sample] of timed)
    yield { name: name + suffix, unit: "ms", ...sample, ...rest(name) } satisfies Figure;
}

/** The desk's reads: in the process, as pages and as tools; beside a tenth of the data; and while ingest runs. */
export async function* benchDesk(run: Run): AsyncGenerator<Figure> {
  const size = run.size ?? (run.quick ? 10_000 : 1_000_000);
  const calls = run.quick ? { query: 10, served: 5 } : { query: 100, served: 40 };
  const beside = (name: string, sample?: Sample) => ({ name, value: NaN, ...sample });

  const smallSize = Math.ceil(size / 10);
  const smallDesk = await prepareDesk(run, smallSize);
  const small = await timeQueries(smallDesk, smallSize, calls.query);
  let smallTop;
  {
    await using server = await openDesk(smallDesk, small.reads);
    for (const [name, sample] of await timeEach(server.pages, calls.served)) small.timed.set(name, sample);
    smallTop = await topRate(server.envelopeUrl, run);
  }
  const tenTimes = (name: string) =>
    ({ target: { of: "ratio", atMost: 2 }, baseline: beside(small.held, small.timed.get(name)) }) as const;

  const desk = await prepareDesk(run, size);
  const { held, reads, scan, timed: queries } = await timeQueries(desk, size, calls.query);
  yield* figuresOf(queries, "", () => ({
    target: { of: "p95", atMost: QUERY_MS },
    baseline: { name: "counting the events themselves", value: scan },
    note: held,
  }));
  yield* figuresOf(queries, ", at ten times the data", tenTimes);

  await using server = await openDesk(desk, reads);
  const empty = beside("a page with only the layout", await latencyOf(calls.served, server.emptyPage));
  const pages = await timeEach(server.pages, calls.served);
  yield* figuresOf(pages, "", () => ({ target: { of: "p95", atMost: PAGE_MS }, baseline: empty, note: held }));
  yield* figuresOf(pages, ", at ten times the data", tenTimes);

  const quiet = new Map([...pages, ...(await timeEach(server.tools, calls.served))]);
  const works = [...server.tools, ...server.pages];
  const { timed, top, perSecond } = await timeUnderLoad(server.envelopeUrl, works, calls.served, run);
  yield* figuresOf(timed, ", under load", (name) => ({
    target: { of: "p95", atMost: 2 * (pages.has(name) ? PAGE_MS : QUERY_MS) },
    baseline: beside("without load", quiet.get(name)),
  }));
  yield {
    name: "envelopes, at ten times the data",
    unit: "/s",
    value: top,
    target: { of: "ratio", atLeast: 0.5 },
    baseline: { name: small.held, value: smallTop },
  };
  // Reads that starved ingest would look fast.
  yield {
    name: "envelopes taken meanwhile",
    unit: "/s",
    value: perSecond,
    target: { of: "ratio", atLeast: 0.45 },
    baseline: { name: "the top rate", value: top },
  };
}
