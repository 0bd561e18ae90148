import { expect, test } from "vitest";
import { db } from "@/lib/db/client";
import { countCoverage } from "@/lib/queries/count-coverage";
import { listSuggestions } from "@/lib/queries/list-suggestions";
import { newTenant, send, withDatabase } from "@/testing/database";
import { declined } from "@/testing/events";
import { generateDemoEvents } from "./generate";
import { loadDemo, placeForDemo } from "./load";

withDatabase();

test("the demo spans the last two weeks in several languages, and every frame is complete", () => {
  const now = new Date();
  const events = generateDemoEvents(now);
  const daysAgo = ({ timestamp }) => (now - new Date(timestamp)) / 86_400_000;
  expect([Math.ceil(daysAgo(events[0])), Math.floor(daysAgo(events.at(-1)))]).toEqual([14, 0]);
  expect(new Set(events.map(({ platform }) => platform)).size).toBe(6);
  const frames = events.flatMap(({ exception }) => exception.values.flatMap(({ stacktrace }) => stacktrace.frames));
  expect(frames.filter((frame) => !frame.function || !frame.filename || !frame.lineno)).toEqual([]);
});

test("its logs are read in seven formats, with their stacks, a masked secret and a few raw lines", async () => {
  const { scope } = await newTenant();
  await loadDemo(scope);
  const logs = await db().event.findMany({ where: { projectId: scope.projectId, kind: "log" } });
  const distinct = (of) => [...new Set(logs.map(of))].filter(Boolean).sort();
  expect(distinct(({ service, details }) => `${service} ${details.format ?? "raw"}`)).toEqual([
    "checkout python",
    "inventory pino",
    "inventory raw",
    "mailer learned",
    "payment-api spring-boot",
    "postgres syslog",
    "shipping logfmt",
    "storefront access",
  ]);
  expect(distinct(({ errorType }) => errorType.split(".").at(-1))).toEqual(["IOException", "TimeoutError"]);
  expect(distinct(({ raw }) => /postgresql:\S+/.exec(raw)?.[0])).toEqual([
    "postgresql://checkout:[redacted]@db-1.shop.example/orders",
  ]);
  const days = await countCoverage(scope);
  expect([logs.length, days.reduce((sum, { records, parsed }) => sum + records - parsed, 0)]).toEqual([3159, 62]);
});

test("it has joins by similarity, and suggestions both to accept and to reject", async () => {
  const { scope } = await newTenant();
  await loadDemo(scope);
  const fingerprints = await db().fingerprint.findMany({
    where: { projectId: scope.projectId },
    orderBy: { id: "asc" },
  });
  expect(fingerprints.filter(({ arrival }) => arrival).map(({ parts }) => parts.symbol)).toEqual(
    expect.arrayContaining(["NullPointerException", "KeyError", "TypeError"]),
  );
  const { suggestions } = await listSuggestions(scope, { limit: 20 });
  expect(suggestions.map(({ newer }) => newer.title.split(":")[0]).sort()).toEqual([
    "CardDeclinedException",
    "NoMethodError",
    "NullPointerException",
    "QuotaExceededError",
  ]);
});

test("it loads once, and never unasked among real errors", async () => {
  const { scope, slug } = await newTenant();
  const { stored } = await loadDemo(scope);
  expect(await loadDemo(scope)).toMatchObject({ stored: 0, duplicates: stored });
  expect((await placeForDemo(scope, slug)).slug).toBe(slug);

  await send(scope, declined());
  expect([(await placeForDemo(scope, slug)).slug, (await placeForDemo(scope, slug)).slug]).toEqual([
    "demo-shop",
    "demo-shop",
  ]);
});
