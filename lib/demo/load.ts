import { createProject } from "@/lib/actions/projects";
import { updateIssues } from "@/lib/actions/workflow/update";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { Event } from "@/lib/formats/event";
import { eventsIn } from "@/lib/formats/reading";
import { readWebhookEvent } from "@/lib/formats/record";
import { digest } from "@/lib/grouping/fingerprint";
import { EventStore } from "@/lib/ingest/event-store";
import { readSource } from "@/lib/ingest/read-source";
import type { WorkOptions } from "@/lib/progress";
import { searchIssues } from "@/lib/queries/search/search-issues";
import { DECISIONS } from "./decisions";
import { DEMO_ID_PREFIX, generateDemoEvents } from "./generate";
import { generateDemoLogs } from "./generate-logs";
import { loadRunbooks } from "./runbooks";
import { hoursBefore } from "./story";

const MOST_DECIDED = 5;
const DEMO_PROJECT_NAME = "Demo shop";

/** Made-up events cannot be taken out again, so a project that has real ones gets a demo project beside it. */
export async function placeForDemo(scope: Scope, slug: string): Promise<{ scope: Scope; slug: string }> {
  const real = await db().event.findFirst({
    where: { projectId: allowedProject(scope, "read"), NOT: { eventId: { startsWith: DEMO_ID_PREFIX } } },
    select: { id: true },
  });
  if (!real) return { scope, slug };
  const project = await createProject(scope, { name: DEMO_PROJECT_NAME }, "reuse");
  return { scope: { ...scope, projectId: project.id }, slug: project.slug };
}

/** A log record's own id hashes its time, which moves with the clock. Its place in the log does not. */
async function readLog(scope: Scope, { service, text }: { service: string; text: string }): Promise<Event[]> {
  const readings = await Array.fromAsync(readSource(scope, `demo-${service}.log`, [Buffer.from(text)], {}));
  return eventsIn(readings.flat()).map((event, index) => ({
    ...event,
    id: DEMO_ID_PREFIX + digest([service, index], 28),
    service: event.service ?? service,
  }));
}

/** Sends the demo through the same readers and ingest as a webhook and a log file. Loading it twice adds nothing. */
export async function loadDemo(scope: Scope, options: WorkOptions = {}) {
  const now = new Date();
  const errors = generateDemoEvents(now).map((event) => readWebhookEvent(JSON.stringify(event)));
  const logs = (await Promise.all(generateDemoLogs(now).map((log) => readLog(scope, log)))).flat();
  const store = new EventStore(scope, { ...options, total: errors.length + logs.length });
  await store.add(logs);
  for (const [hoursAgo, query, change] of DECISIONS) {
    const moment = hoursBefore(now, hoursAgo);
    await store.add(
      errors.splice(
        0,
        errors.findIndex(({ timestamp = now }) => timestamp > moment),
      ),
    );
    await store.flush();
    if (store.tally.duplicates > 0) continue;
    const { issues } = await searchIssues(scope, { query: `is:error ${query}`, sort: "count", limit: MOST_DECIDED });
    if (issues.length > 0)
      await updateIssues(
        { ...scope, userId: null },
        issues.map(({ id }) => id),
        change,
        moment,
      );
  }
  await store.add(errors);
  await store.flush();
  await loadRunbooks(scope, options);
  return store.tally;
}
