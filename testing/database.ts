import { randomUUID } from "node:crypto";
import { afterAll, beforeAll } from "vitest";
import { createOwner } from "@/lib/actions/accounts/owners";
import { createToken } from "@/lib/actions/tokens";
import { addMemberAsOperator } from "@/lib/actions/accounts/members";
import { memberScope } from "@/lib/auth/membership";
import { operatorScope, type Role, type Scope, TOKEN_SCOPES } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { readWebhookEvent } from "@/lib/formats/record";
import { ingest } from "@/lib/ingest/ingest";
import { embedPassages } from "@/lib/passages/embed";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { embedWaiting } from "@/lib/pipeline/embed";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { scratchDatabase } from "./postgres";
import { NO_CONFIG, NOWHERE, OWNER } from "./product";
import { emptyDataFolder } from "./scratch";

/** With TEST_DATABASE_URL set, a new database on that server. Otherwise empty, which means the embedded one. */
export async function testDatabaseUrl(): Promise<string> {
  const server = process.env.TEST_DATABASE_URL;
  return server ? (await scratchDatabase(server)).url : "";
}

/** Gives a test file a real database of its own, and the real embedding model. No jobs run unless it starts them. */
export function withDatabase(environment: Record<string, string> = {}): void {
  let close: (() => Promise<void>) | undefined;
  beforeAll(async () => {
    const { SENTRYLENS_MODEL_DIR } = process.env;
    const variables = {
      SENTRYLENS_MODEL_DIR,
      HF_ENDPOINT: NOWHERE,
      SENTRYLENS_CONFIG: NO_CONFIG,
      DATABASE_URL: await testDatabaseUrl(),
      ...environment,
    };
    close = await openRuntime(readSettings({ dataDir: emptyDataFolder() }, variables), "a test");
  });
  afterAll(() => close?.());
}

/** An owner, organization and project that no other test shares. */
export async function newTenant() {
  const email = `${randomUUID()}@example.com`;
  const { userId, projectId, slug } = await createOwner({ email, password: OWNER.password });
  const scope = operatorScope(projectId, userId);
  return { scope, email, slug, token: (await createToken(scope, { name: "test", scopes: TOKEN_SCOPES })).token };
}

/** Another person in a tenant's organization, with the scope that they have when signed in. */
export async function newMember(tenant: { scope: Scope; slug: string }, role: Role) {
  const email = `${role}-${randomUUID()}@example.com`;
  await addMemberAsOperator(tenant.scope, { email, role, password: OWNER.password });
  const { id } = await db().user.findUniqueOrThrow({ where: { email } });
  return { id, email, ...(await memberScope(id, tenant.slug)) };
}

/** Sends events, and answers with the issue of the first. */
export async function sendOne(scope: Scope, ...events: object[]): Promise<number | undefined> {
  return (await send(scope, ...events)).stored[0]?.issueId;
}

export function send(scope: Scope, ...events: object[]) {
  return ingest(
    scope,
    events.map((event) => readWebhookEvent(JSON.stringify(event))),
  );
}

/** Does what the jobs would. */
export async function settle(scope: Scope): Promise<void> {
  await embedWaiting(scope);
  await embedPassages(scope);
  await clusterIssues(scope);
}

/** The issue of each event, in the order of the ids. */
export async function issuesOfEvents(
  { projectId }: Scope,
  events: { event_id: string }[],
): Promise<(number | undefined)[]> {
  const stored = await db().event.findMany({ where: { projectId }, select: { eventId: true, issueId: true } });
  const issueOf = new Map(stored.map(({ eventId, issueId }) => [eventId, issueId]));
  return events.map(({ event_id }) => issueOf.get(event_id));
}
