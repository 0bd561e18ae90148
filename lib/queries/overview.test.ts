import { expect, onTestFinished, test, vi } from "vitest";
import { updateIssues } from "@/lib/actions/workflow/update";
import { receiveLogs } from "@/lib/ingest/receive-logs";
import { rangeOf } from "@/lib/workflow/range";
import { newTenant, send, sendOne, withDatabase } from "@/testing/database";
import { badNumber, declined, diskFull, exportFailed, minutesAgo, noIban, times } from "@/testing/events";
import { listLogsAround, stepsFrom } from "./events-around";
import { getError } from "./get-error";
import { getIssueDetail } from "./issue-detail";
import { getOverview } from "./overview";
import { findSpikes } from "./spikes";

withDatabase();

const DAY = 1440;

test.for([2, 30, 59])(
  "a spike is judged against the issue's own rate and time of day, at minute %i",
  async (minute) => {
    vi.useFakeTimers({ toFake: ["Date"], now: new Date().setUTCMinutes(minute) });
    onTestFinished(() => vi.useRealTimers());
    const { scope } = await newTenant();
    const burst = (make, minutes = 0) => times(30, () => make("a", minutesAgo(minutes)));
    const quiet = await sendOne(scope, declined("a", minutesAgo(3 * DAY)), ...burst(declined));
    await send(
      scope,
      ...times(400, (index) => diskFull("a", minutesAgo(60 + index / 5))),
      ...burst(diskFull).slice(0, 15),
    );
    await send(scope, ...[0, DAY, 2 * DAY].flatMap((minutes) => burst(badNumber, minutes)));
    await send(scope, ...burst(noIban));
    const spikes = await findSpikes(scope, rangeOf({ span: "1h" }));
    expect([...spikes.keys()]).toEqual([quiet]);
    expect(spikes.get(quiet).usual).toBeCloseTo(1 / 72, 2);
  },
);

test("the overview puts news first, and together what began together or shares a trace", async () => {
  const { scope } = await newTenant();
  const at = (minutes, service, more) => ({ ...minutesAgo(minutes), tags: { service }, ...more });
  const trace = { contexts: { trace: { trace_id: "a".repeat(32) } } };
  const loud = await sendOne(scope, ...times(200, (index) => badNumber("a", at(index * 20, "import"))));
  const later = await sendOne(
    scope,
    ...times(9, (id) => declined("a", at(id ? 5 : 196, "api", { user: { id }, release: "2.0" }))),
  );
  const first = await sendOne(
    scope,
    diskFull("a", at(200, "api", { user: { id: 1 }, release: "2.0" })),
    diskFull("a", at(5, "api", trace)),
  );
  const traced = await sendOne(scope, noIban("a", at(3 * DAY, "bank")), noIban("a", at(5, "bank", trace)));
  const resolved = await sendOne(scope, exportFailed("invoices", at(199, "api")));
  await updateIssues(scope, [resolved], { status: "resolved" });

  const { news, users, services, incidents, volume } = await getOverview(scope, rangeOf({}));
  expect([news, users, services.map(({ name }) => name)]).toEqual([
    { new: 2, regressed: 0, spiking: 0 },
    9,
    ["import", "api", "bank"],
  ]);
  expect(incidents.map(({ issues }) => issues.map(({ id }) => id))).toEqual([[first, later, traced], [loud]]);
  expect(volume.releases.map(({ version }) => version)).toEqual(["2.0"]);
  expect(volume.bars.reduce((sum, { error }) => sum + error, 0)).toBe(
    services.reduce((sum, { count }) => sum + count, 0),
  );

  const past = await getOverview(scope, rangeOf({ from: Date.now() - 202 * 60_000, to: Date.now() - 198 * 60_000 }));
  expect([past.news.new, past.volume.range.barMs]).toEqual([1, 60_000]);
});

test("only a tag value that is unusual even in the issue's own service sets it apart", async () => {
  const { scope } = await newTenant();
  const tagged = (service, browser) => ({ tags: { service, host: `${service}-1`, browser } });
  const id = await sendOne(scope, ...times(20, () => declined("a", tagged("web", "Safari"))));
  await send(scope, ...times(40, (index) => diskFull("a", tagged("web", index < 4 ? "Safari" : "Chrome"))));
  await send(scope, ...times(160, () => badNumber("a", tagged("api", "Chrome"))));
  const { tags } = await getIssueDetail(scope, id);
  expect(tags.filter(({ isDistinct }) => isDistinct)).toEqual([
    { key: "browser", value: "Safari", share: 1, elsewhere: 0.02, isDistinct: true },
  ]);
});

test("events of one moment can be stepped through, and the logs around one are the nearest", async () => {
  const { scope } = await newTenant();
  const moment = minutesAgo(30);
  await send(
    scope,
    ...["a", "b", "c", "d"].map((event_id) => declined("a", { event_id, ...moment, tags: { service: "api" } })),
  );
  const line = (minutes, service) =>
    JSON.stringify({ time: minutesAgo(minutes).timestamp, level: "info", service, msg: `${service} at ${minutes}` });
  const lines = [
    line(40, "api"),
    line(33, "api"),
    ...times(9, (index) => line(31 + index / 10, "web")),
    line(29, "api"),
  ];
  await receiveLogs(scope, Buffer.from(lines.join("\n")));
  const open = await getError(scope, "c");
  expect(await stepsFrom(scope, open)).toEqual({ oldest: "a", older: "b", newer: "d", newest: "d" });
  expect((await listLogsAround(scope, open)).map(({ message }) => message)).toEqual([
    "api at 33",
    "web at 31.2",
    "web at 31.1",
    "web at 31",
    "api at 29",
  ]);
});
