import { expect, onTestFinished, test, vi } from "vitest";
import { rollUp } from "@/jobs/roll-up";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import { splitIssue } from "@/lib/actions/corrections/split";
import { undoCorrection } from "@/lib/actions/corrections/undo";
import { DAY_MS, HOUR_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { getOverview } from "./overview";
import { searchIssues } from "./search/search-issues";
import { findSpikes } from "./spikes";
import { eraseEndUser } from "@/lib/retention/erase-end-user";
import { prune } from "@/lib/retention/prune";
import { setRetention } from "@/lib/retention/settings";
import { rangeOf } from "@/lib/workflow/range";
import { newTenant, send, sendOne, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, minutesAgo, noIban, times } from "@/testing/events";

withDatabase();

const sum = (rows) => rows.reduce((total, { count }) => total + Number(count), 0);
const countsBy = (rows, nameOf) =>
  Object.fromEntries(Object.entries(Object.groupBy(rows, nameOf)).map(([name, group]) => [name, sum(group)]));

/** What the desk shows, against what the counts of single issues add up to. */
async function expectSums(scope) {
  const where = { projectId: scope.projectId };
  const issues = new Map((await db().issue.findMany({ where })).map((issue) => [issue.id, issue]));
  const withIssues = (rows) => rows.map((row) => ({ ...row, issue: issues.get(row.issueId) }));
  const hours = withIssues(await db().issueHour.findMany({ where }));
  const tags = withIssues(await db().issueTag.findMany({ where }));
  const nameOf = ({ key, value, kind, issue }) => `${key} ${value} ${kind ?? issue.kind}`;
  const ordinary = tags.filter(({ key }) => key !== "user");
  expect(countsBy(await db().tagTotal.findMany({ where }), nameOf)).toEqual(countsBy(ordinary, nameOf));

  const past = { from: Date.now() - 8 * DAY_MS, to: Date.now() - 2 * DAY_MS };
  for (const range of [{ span: "24h" }, { span: "7d" }, { span: "30d" }, past].map((asked) => rangeOf(asked))) {
    const within = hours.filter(({ hour }) => hour >= range.since && hour < range.until);
    const met = tags.filter((tag) => tag.key === "user" && tag.lastSeen >= range.since && tag.firstSeen < range.until);
    const distinct = (rows) => new Set(rows.map(({ value }) => value)).size;
    const found = (await searchIssues(scope, { query: "", range, limit: 10 })).issues;
    expect(Object.fromEntries(found.map(({ id, count }) => [id, count]))).toEqual(
      countsBy(within, (row) => row.issueId),
    );
    for (const { id, users } of found) expect(users).toBe(distinct(met.filter(({ issueId }) => issueId === id)));

    const { users, volume } = await getOverview(scope, range);
    expect(users).toBe(
      distinct(met.filter(({ issue }) => issue.severity !== "info" && within.some((hour) => hour.issue === issue))),
    );
    for (const severity of ["error", "warn", "info"]) {
      const own = within.filter(({ issue }) => issue.severity === severity);
      expect(volume.bars.map((bar) => bar[severity])).toEqual(
        volume.bars.map(({ start }) => sum(own.filter(({ hour }) => hour >= start && hour < start + range.barMs))),
      );
    }
    // The spikes of named issues are found without the rollup.
    expect(await findSpikes(scope, range)).toEqual(await findSpikes(scope, range, [...issues.keys()]));
  }
}

test("the rollups follow late events, severities, corrections, erasing, retention and the clock", async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() });
  onTestFinished(() => vi.useRealTimers());
  const { scope } = await newTenant();
  async function check() {
    await expectSums(scope);
    await rollUp();
    expect(await db().hourTotal.count({ where: { isStale: true } })).toBe(0);
    await expectSums(scope);
  }
  const at = (make, level, hours, user) =>
    make("a", { ...minutesAgo(60 * hours), level, user: { id: user }, tags: { cart: `of-${user}` } });
  const spread = (make, level, name) => [
    ...[-3, 0, 23, 24, 25, 100, 167, 168, 169, 719, 720, 721].map((hours) => at(make, level, hours, `${name}${hours}`)),
    at(make, level, level === "info" ? 1 : 100, "shared"),
    ...times(6, () => at(make, level, 5, `${name}-busy`)),
  ];
  const quiet = await sendOne(scope, ...spread(badNumber, "info", "q"));
  const grave = await sendOne(scope, ...spread(declined, "error", "g"));
  await sendOne(scope, ...spread(diskFull, "info", "r"));
  await send(scope, ...[-3, 400].map((hours) => at(noIban, "error", hours, "only before and after")));
  await send((await newTenant()).scope, ...spread(declined, "error", "g"));
  await check();

  await send(scope, at(diskFull, "warning", 200, "late"), at(declined, "error", 2, "g100"));
  await check();

  const { correctionId } = await mergeIssues(scope, [quiet, grave]);
  await check();
  expect([...(await findSpikes(scope, rangeOf({}))).keys()]).toEqual([quiet]);
  await undoCorrection(scope, correctionId);
  await check();
  await mergeIssues(scope, [quiet, grave]);
  const [{ hash }] = await db().fingerprint.findMany({ where: { issueId: quiet }, orderBy: { id: "asc" } });
  await splitIssue(scope, quiet, [hash]);
  await check();

  await eraseEndUser(scope, { user: "g-busy" });
  await setRetention(scope, { days: "7", megabytes: "" });
  await prune();
  vi.setSystemTime(Date.now() + 2 * HOUR_MS);
  await check();
  vi.setSystemTime(Date.now() + 3 * DAY_MS);
  await check();
});
