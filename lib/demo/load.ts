import { createProject } from "@/lib/actions/projects";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { readWebhookEvent } from "@/lib/formats/record";
import { EventStore } from "@/lib/ingest/event-store";
import type { WorkOptions } from "@/lib/progress";
import { DEMO_ID_PREFIX, generateDemoEvents } from "./generate";

const DEMO_PROJECT_NAME = "Demo shop";

/** Made-up errors cannot be taken out again, so a project that has real ones gets a demo project beside it. */
export async function placeForDemo(scope: Scope, slug: string): Promise<{ scope: Scope; slug: string }> {
  const real = await db().event.findFirst({
    where: { projectId: allowedProject(scope, "read"), NOT: { eventId: { startsWith: DEMO_ID_PREFIX } } },
    select: { id: true },
  });
  if (!real) return { scope, slug };
  const project = await createProject(scope, { name: DEMO_PROJECT_NAME }, "reuse");
  return { scope: { ...scope, projectId: project.id }, slug: project.slug };
}

/** Sends the demo through the same reader and the same ingest as a webhook. Loading it twice adds nothing. */
export async function loadDemo(scope: Scope, options: WorkOptions = {}) {
  const events = generateDemoEvents(new Date()).map((event) => readWebhookEvent(JSON.stringify(event)));
  const store = new EventStore(scope, { ...options, total: events.length });
  await store.add(events);
  await store.flush();
  return store.tally;
}
