import { expect, test } from "vitest";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import { LIMITS } from "@/lib/limits";
import { newTenant, send, sendOne, withDatabase } from "@/testing/database";
import { declined, diskFull, times } from "@/testing/events";
import { rest } from "@/testing/rest";

withDatabase();

test("labels are bounded and escaped, no counter falls, and a token sees only its own project", async () => {
  const [{ scope, token, slug }, other] = [await newTenant(), await newTenant()];
  const lines = async (name, by = token) =>
    (await rest("/metrics", by)).body.split("\n").filter((line) => line.startsWith(`sentrylens_${name}`));
  const ids = [
    await sendOne(scope, declined("a", { tags: { service: 'z"\\' } })),
    await sendOne(scope, diskFull("a", { level: "warning" })),
  ];
  await rest("/webhooks/sentry", token, diskFull());
  const before = await lines("events_total");
  expect(before).toContain(
    String.raw`sentrylens_events_total{service="z\"\\",kind="error",severity="error",project="${slug}"} 1`,
  );

  await mergeIssues(scope, ids);
  await send(scope, ...times(80, (index) => declined("a", { tags: { service: `a${index}` } })));
  const after = await lines("events_total");
  expect(after).toEqual(expect.arrayContaining([...before, expect.stringMatching(/service="\(other\)".* 32$/)]));
  expect(new Set(after.map((line) => line.split(",")[0])).size).toBe(LIMITS.metricServices + 1);
  expect(await lines("ingest_duration_seconds_count")).toEqual([expect.stringMatching(/channel="webhook".* 1$/)]);
  expect([await lines("events", other.token), await lines("ingest", other.token)]).toEqual([[], []]);
});
