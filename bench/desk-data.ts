import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { operatorScope, type Scope } from "@/lib/auth/scope";
import { DAY_MS } from "@/lib/clock";
import { tidyEmbeddedDatabase } from "@/lib/db/maintenance";
import { type Random, seededRandom } from "@/lib/demo/random";
import type { Event } from "@/lib/formats/event";
import { parseStack } from "@/lib/formats/stacks/parse";
import { admitEvents } from "@/lib/ingest/admit-events";
import { EventStore } from "@/lib/ingest/event-store";
import { commitEvents } from "@/lib/ingest/ingest";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { embedWaiting } from "@/lib/pipeline/embed";
import { indexVectors } from "@/lib/pipeline/index-vectors";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { formatCount } from "@/lib/text";
import { init } from "@/testing/product";
import { distinctErrors } from "./errors";
import type { Run } from "./run";

export const EVENTS_PER_ISSUE = 100;
const EVENTS_PER_USER = 20;
const DAYS = 14;
/** Nobody waits behind these batches, so they can be larger than those of an import. */
const BATCH = 1000;
const TIDY_EVERY = 200_000;
/** More than a family of errors has members, so that similarity does not join them. */
const SERVICES = 40;

type Fault = Pick<Event, "errorType" | "message" | "exceptions" | "service">;

function eventMaker(size: number, random: Random) {
  const start = Date.now() - DAYS * DAY_MS;
  let made = 0;
  return (fault: Fault): Event => {
    const day = (made / size) * DAYS;
    return {
      ...fault,
      kind: "error",
      id: String(made++),
      raw: fault.message,
      level: "error",
      timestamp: new Date(start + day * DAY_MS),
      release: `1.${Math.floor(day)}`,
      environment: "production",
      traceId: random.hex(32),
      user: { id: String(random.between(1, size / EVENTS_PER_USER)) },
      tags: { region: random.pick(["eu", "us"]), host: `web-${random.between(1, 8)}` },
    };
  };
}

/** Sends one event each of new faults until there are that many issues. A few faults join an earlier one's issue. */
async function openIssues(store: EventStore, issues: number, eventOf: (fault: Fault) => Event): Promise<Fault[]> {
  const faults: Fault[] = [];
  for (const { error_type, error_message, stack_trace } of distinctErrors(Infinity, 7)) {
    const fault = {
      errorType: error_type,
      message: error_message,
      exceptions: parseStack(stack_trace)?.exceptions ?? [],
      service: `service-${faults.length % SERVICES}`,
    };
    faults.push(fault);
    await store.add([eventOf(fault)]);
    const unsent = faults.length - store.tally.records;
    if (store.tally.newIssues + unsent >= issues) await store.flush();
    if (store.tally.newIssues >= issues) break;
  }
  return faults;
}

/** Two weeks of errors with users, releases, traces and tags. Some issues are loud, and nearly all have events every day. */
export async function fill(scope: Scope, size: number): Promise<void> {
  const random = seededRandom(7);
  const eventOf = eventMaker(size, random);
  const faults = await openIssues(new EventStore(scope), Math.ceil(size / EVENTS_PER_ISSUE), eventOf);
  const anyFault = () => faults[Math.floor(random.next() ** 3 * faults.length)] ?? [];
  let committing: Promise<unknown> | undefined;
  for (let sent = faults.length; sent < size; sent += BATCH) {
    const batch = Array.from({ length: Math.min(BATCH, size - sent) }, anyFault)
      .flat()
      .map(eventOf);
    const [ready] = await Promise.all([admitEvents(scope, batch), committing]);
    if ((sent - faults.length) % TIDY_EVERY === 0) {
      console.error(`${formatCount(sent)} of ${formatCount(size)} events`);
      await tidyEmbeddedDatabase();
    }
    committing = commitEvents(scope.projectId, ready, {});
  }
  await committing;
  await tidyEmbeddedDatabase();
}

const keysSchema = z.object({ token: z.string(), project_id: z.number(), public_key: z.string() });
export type Desk = z.infer<typeof keysSchema> & { dataDir: string };

/** Runs some work with the desk's database open in this process. */
export async function withDesk<Result>(desk: Desk, work: (scope: Scope) => Promise<Result>): Promise<Result> {
  const close = await openRuntime(
    { ...readSettings({ dataDir: desk.dataDir }), databaseUrl: undefined },
    "a benchmark",
  );
  return work(operatorScope(desk.project_id)).finally(close);
}

/** An installation with that many events, embedded and clustered. What is kept is copied, since the load adds to it. */
export async function prepareDesk({ folder, keep }: Run, size: number): Promise<Desk> {
  const name = `desk-${size}`;
  const [dataDir, keysFile] = [join(keep ?? folder, name), join(keep ?? folder, `${name}.json`)];
  if (!existsSync(keysFile)) {
    rmSync(dataDir, { recursive: true, force: true });
    const keys = await init(dataDir);
    await withDesk({ ...keys, dataDir }, async (scope) => {
      await fill(scope, size);
      await embedWaiting(scope);
      await indexVectors(scope.projectId);
      await clusterIssues(scope);
      await tidyEmbeddedDatabase();
    });
    writeFileSync(keysFile, JSON.stringify(keys));
  }
  if (keep) cpSync(dataDir, join(folder, name), { recursive: true });
  return { ...keysSchema.parse(JSON.parse(readFileSync(keysFile, "utf8"))), dataDir: join(folder, name) };
}
