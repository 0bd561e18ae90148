import { beforeAll, expect, test } from "vitest";
import { updateIssues } from "@/lib/actions/workflow/update";
import { db } from "@/lib/db/client";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { LIMITS } from "@/lib/limits";
import { rangeOf } from "@/lib/workflow/range";
import { newTenant, send, sendOne, settle, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, minutesAgo, times } from "@/testing/events";
import { listInbox } from "../inbox";
import { listKnownValues } from "../tags";
import { searchIssues } from "./search-issues";

withDatabase();

let scope;
const ids = {};
const nameOf = ({ id }) => Object.keys(ids).find((name) => ids[name] === id);
const found = async (query, more) =>
  (await searchIssues(scope, { query, limit: 10, sort: "count", ...more })).issues.map(nameOf).join(" ");

beforeAll(async () => {
  ({ scope } = await newTenant());
  const order = (index) => ({
    release: index === 0 ? "api@1.0" : "api@1.1",
    environment: "production",
    user: { id: index % 7, email: `c${index % 7}@example.com` },
    tags: { service: "api", order: `n${index}`, browser: "Chrome 131" },
    ...minutesAgo(index === 0 ? 3 * 1440 : 5),
  });
  ids.card = await sendOne(scope, ...times(150, (index) => declined("checkout", order(index))));
  await send(scope, ...times(150, (index) => declined("checkout", order(150 + index))));
  ids.disk = await sendOne(
    scope,
    ...times(3, () => diskFull("nightly", { level: "fatal", release: "api@1.1", tags: { service: "api" } })),
  );
  ids.number = await sendOne(
    scope,
    ...times(2, () => badNumber("upload", { level: "warning", environment: "staging", ...minutesAgo(3000) })),
  );
  await receiveLogs(scope, Buffer.from('level=info service=web release=7 msg="cache_50% warmed"'));
  ids.log = (await db().issue.findFirst({ where: { projectId: scope.projectId, kind: "log" } })).id;
  await updateIssues(scope, [ids.disk], { status: "resolved", assignee: "me" });
  await settle(scope);
  await send((await newTenant()).scope, declined("checkout", order(1)));
});

test.each([
  ["", "card disk number log"],
  ["is:open", "card number log"],
  ["is:resolved OR is:log", "disk log"],
  ["is:new", "disk log"],
  ["is:spiking", "card"],
  ["severity:>=warn -severity:error", "number"],
  ["level:fatal", "disk"],
  ["service:API", "card disk"],
  ["-service:api", "number log"],
  ["release:1.1", "card disk"],
  ["first_release:api@1.1", "disk"],
  ["environment:stag*", "number"],
  ["assigned:me", "disk"],
  ["assigned:none is:error", "card number"],
  ["stack:charge_card", "card"],
  ["stack:shop/nightly.py", "disk"],
  ['Browser:"chrome 131"', "card"],
  ["has:Browser", "card"],
  ["release:7", "log"],
  ["order:n1", "card"],
  ["order:n299", "card"],
  ["order:n300", ""],
  ["user:3", "card"],
  ["user:c3@example.com", "card"],
  ["age:>1d seen:<1h", "card"],
  ["count:<3 count:>1", "number"],
  ["users:7", "card"],
  ["declined OR space", "card disk"],
  ["declining cards", "card"],
  ['"space left" -"left space"', "disk"],
  ['"_50%"', "log"],
  ['"%"', "log"],
  ['"no*left"', ""],
  ["'; DROP TABLE issues; --", ""],
])("%s finds %s", async (query, names) => expect(await found(query)).toBe(names));

test("a tag has a bounded number of counted values, whose counts still add up", async () => {
  const rows = await db().issueTag.findMany({ where: { issueId: ids.card, key: "order" } });
  expect([rows.length, rows.reduce((sum, { count }) => sum + count, 0)]).toEqual([LIMITS.valuesPerTag + 1, 300]);
  expect(await listKnownValues(scope, "env", "ST")).toEqual(["staging"]);
  expect(await listKnownValues(scope, undefined)).toEqual([
    "browser",
    "environment",
    "level",
    "order",
    "release",
    "user",
  ]);
});

test("the switch adds matches by meaning after those by keyword, within the other filters", async () => {
  expect(await found("disk full")).toBe("");
  const { issues } = await searchIssues(scope, { query: "disk full", byMeaning: true, limit: 5 });
  expect(issues).toMatchObject([{ id: ids.disk, isByMeaning: true }]);
  expect(await found("disk full is:open", { byMeaning: true })).toBe("");
  expect((await searchIssues(scope, { query: "declined", byMeaning: true, limit: 5 })).issues[0]).toMatchObject({
    id: ids.card,
    isByMeaning: false,
  });
});

test("a range limits what is listed and counted, and each order has its own first", async () => {
  const { issues, total } = await searchIssues(scope, { query: "", range: rangeOf({ span: "1h" }), limit: 1 });
  expect([total, issues[0].count, issues[0].trend.reduce((a, b) => a + b)]).toEqual([3, 299, 299]);
  expect(await found("is:error", { sort: "first_seen" })).toBe("disk number card");
  expect(await found("is:error", { sort: "last_seen" })).toBe("disk card number");
});

test("a search that finds nothing names the values that there are", async () => {
  expect((await listInbox(scope, { q: "service:apj browser:chrome release:1.1 a or b" })).notes).toEqual([
    'No service is "apj". Try one like api, web.',
    'No browser is "chrome". Try one like Chrome 131.',
    '"or" was searched for as a word. For either side, write OR.',
  ]);
});

test("a slip in a key or a person is a mistake, and an unknown tag is searched for as text", async () => {
  expect((await listInbox(scope, { q: "a sevrity:error" })).mistake).toMatchObject({
    start: 2,
    end: 10,
    advice: expect.stringContaining("severity"),
  });
  expect((await listInbox(scope, { q: "assigned:nobody-here" })).mistake.advice).toContain("No member");
  expect((await listInbox(scope, { q: "postgres:5432" })).notes).toEqual([
    expect.stringContaining('No event has the tag "postgres"'),
  ]);
});
