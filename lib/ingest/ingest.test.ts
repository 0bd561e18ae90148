import { expect, test } from "vitest";
import { db } from "@/lib/db/client";
import { readWebhookEvent } from "@/lib/formats/record";
import { listClusters } from "@/lib/queries/list-clusters";
import { runtime } from "@/lib/runtime/current";
import { newTenant, send, withDatabase } from "@/testing/database";
import { declined, diskFull } from "@/testing/events";
import { ingest } from "./ingest";

withDatabase();

const issuesOf = ({ projectId }) => db().issue.findMany({ where: { projectId }, orderBy: { id: "asc" } });
const jobsOf = ({ projectId }) => runtime().boss.findJobs("embed", { key: String(projectId) });

test("simultaneous reports of a new error open one issue", async () => {
  const { scope } = await newTenant();
  await Promise.all(Array.from({ length: 25 }, () => send(scope, declined())));
  expect(await issuesOf(scope)).toMatchObject([{ count: 25 }]);
  expect(await jobsOf(scope)).toHaveLength(1);
});

test("an id is stored once per project, whether it repeats in a batch or at the same moment", async () => {
  const [{ scope }, other] = [await newTenant(), await newTenant()];
  const event = declined();
  const results = await Promise.all([send(scope, event, event), send(scope, event), send(other.scope, event)]);
  expect(results.flatMap(({ stored }) => stored)).toHaveLength(2);
  expect(await issuesOf(scope)).toMatchObject([{ count: 1 }]);
});

test("counts and times are right for events that arrive out of order", async () => {
  const { scope } = await newTenant();
  const at = (time) => declined("checkout", { timestamp: `2026-03-01T${time}Z` });
  await send(scope, at("10:59:59"), at("12:00:00"));
  await send(scope, at("10:00:00"));
  expect(await issuesOf(scope)).toMatchObject([
    { count: 3, firstSeen: new Date("2026-03-01T10:00Z"), lastSeen: new Date("2026-03-01T12:00Z") },
  ]);
  expect(
    await db().issueHour.findMany({ where: { projectId: scope.projectId }, orderBy: { hour: "asc" } }),
  ).toMatchObject([
    { hour: new Date("2026-03-01T10:00Z"), count: 2 },
    { hour: new Date("2026-03-01T12:00Z"), count: 1 },
  ]);
});

test("an issue and its cluster take the gravest severity seen", async () => {
  const { scope } = await newTenant();
  for (const level of ["info", "fatal", "warning"]) await send(scope, declined("checkout", { level }));
  expect((await listClusters(scope, { order: "score" })).clusters).toMatchObject([
    { severity: "error", size: 3, score: 15 },
  ]);
});

test("a batch that fails leaves no event, issue or job", async () => {
  const { scope } = await newTenant();
  const unstorable = { ...readWebhookEvent(JSON.stringify(diskFull())), message: undefined };
  await expect(ingest(scope, [readWebhookEvent(JSON.stringify(declined())), unstorable])).rejects.toThrow();
  expect([await issuesOf(scope), await jobsOf(scope)]).toEqual([[], []]);
});

test("a COMMIT that fails is never acknowledged", async () => {
  const { scope } = await newTenant();
  await db()
    .$executeRaw`CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''refused at commit''; END'`;
  await db().$executeRaw`CREATE CONSTRAINT TRIGGER refuse AFTER INSERT ON events INITIALLY DEFERRED
    FOR EACH ROW WHEN (new.event_id = 'doomed') EXECUTE FUNCTION refuse()`;
  await expect(send(scope, declined("checkout", { event_id: "doomed" }))).rejects.toThrow("refused at commit");
  expect((await send(scope, declined())).newIssues).toBe(1);
});
