import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readAll } from "@/testing/readings";
import { FIELD_CASES, LOG_CASES } from "@/testing/field-cases";
import { logLine, triageLines } from "@/testing/logs";
import { Groups } from "./groups";
import { Histogram, rounded } from "./histogram";

const repeated = (count, line) => Array.from({ length: count }, (_, index) => line(index));
const summaries = ({ issues }) => issues.map(({ severity, count, title }) => `${severity} ${count} ${title}`);

test.each(FIELD_CASES)("$name: $kind", async ({ inputs, groups }) => {
  expect((await triageLines(inputs)).issueIds).toEqual(groups.map((group) => group + 1));
});

const LOG = [
  ...repeated(12, (n) => logLine(n * 10, "INFO", `served request ${n}`)),
  ...repeated(3, (n) => logLine(100 + n, "INFO", `query timed out after ${n} ms`, "db")),
  logLine(119, "INFO", "retrying upload 2 of 5"),
  logLine(119, "INFO", "listening with timeout=30s, 0 errors"),
  "~~~",
];

test("issues are ranked by score, with their fingerprint, exemplar, times and trend", async () => {
  const result = await triageLines(LOG);
  expect(summaries(result)).toEqual([
    "error 3 query timed out after <num> ms",
    "info 12 served request <num>",
    "warn 1 retrying upload <num> of <num>",
    "info 1 listening with timeout=<num>s, <num> errors",
    "info 1 ~~~",
  ]);
  expect(result.issues[0]).toMatchObject({
    score: 15,
    fingerprint: "db | - | - | query timed out after <num> ms",
    exemplar: "query timed out after 0 ms",
    first_seen: "2026-03-01T10:01:40.000Z",
    last_seen: "2026-03-01T10:01:42.000Z",
    trend: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0],
  });
  expect(result.coverage).toEqual({ records: 18, parsed: 17, rejected: 1 });
});

test("one error does not make errors of the ordinary lines with its wording", async () => {
  const lines = [...repeated(9, (n) => logLine(0, "INFO", `job ${n} finished`)), logLine(0, "ERROR", "job 5 finished")];
  const result = await triageLines(lines);
  expect(summaries(result)).toEqual(["info 9 job <num> finished", "error 1 job <num> finished"]);
  expect(result.issues[0].trend).toEqual([]);
});

test("a failing endpoint is an issue of its own, and other requests go by method and status", async () => {
  const access = (path, status) => `10.0.0.1 - - [01/Mar/2026:10:00:00 +0000] "GET ${path} HTTP/1.1" ${status} 5`;
  const logged = (url) => JSON.stringify({ msg: "request completed", res: { statusCode: 503 }, req: { url } });
  const paths = ["/api/orders/7", "/api/orders/8/items?page=2", "/api/pay"];
  const lines = [...paths.flatMap((path) => [access(path, 500), access(path, 404)]), logged("/pay"), logged("/login")];
  expect(summaries(await triageLines(lines))).toEqual([
    "error 2 GET /api/orders/* HTTP/<num> 500",
    "error 1 GET /api/pay HTTP/<num> 500",
    "error 1 /pay: request completed status=503",
    "error 1 /login: request completed status=503",
    "info 3 GET <path> HTTP/<num> 404",
  ]);
});

test("a title names the root cause first, then what was raised", async () => {
  expect((await triageLines(LOG_CASES[1].inputs)).issues[1].title).toBe(
    "Request could not be completed: ArithmeticException: Rounding necessary (raised as ServiceException: checkout failed)",
  );
});

test("a stack gives the fingerprint its symbol and place, and the title its cause", async () => {
  const { issues } = await triageLines(LOG_CASES[0].inputs);
  expect(issues[0].fingerprint).toMatch(
    /^worker \| KeyError \| receipt.py#send_receipt \| Task <num> raised an exception: KeyError: 'email' \| stack \w+$/,
  );
});

test.each([
  [{ severity: "warn" }, [3, 1]],
  [{ service: "DB" }, [3]],
  [{ since: new Date("2026-03-01T10:01:41Z"), until: new Date("2026-03-01T10:01:59Z") }, [2, 1]],
])("the filter %j", async (filter, counts) => {
  expect((await triageLines(LOG, { filter })).issues.map(({ count }) => count)).toEqual(counts);
});

test("rules rename services, change severity, set the zone and mask more", async () => {
  const rules = {
    timezone: "+02:00",
    serviceAliases: { "p*": "other", "pay-*": "payments" },
    severity: [{ match: "ledger (is )?off", severity: "error" }],
    redaction: { personal: ["emails"], expressions: ["voucher (\\w+)"] },
  };
  const lines = ["eu", "us"].map(
    (part) => `2026-03-01 10:00:00 INFO [pay-${part}] ledger off for a@example.com, voucher QX password=hunter22`,
  );
  expect((await triageLines(lines, { rules })).issues).toMatchObject([
    {
      service: "payments",
      severity: "error",
      count: 2,
      first_seen: "2026-03-01T08:00:00.000Z",
      exemplar: "ledger off for [email], voucher [redacted] password=[redacted]",
    },
  ]);
});

describe("against a baseline", () => {
  const hour = (every, level, message, hours = 1) =>
    repeated((3600 * hours) / every, (n) => logLine(n * every, level, message));
  const baseline = [...hour(60, "ERROR", "steady"), ...hour(600, "WARN", "growing"), ...hour(600, "INFO", "worsening")];
  const changes = async (lines) =>
    (await triageLines(lines, { baseline })).issues.map(({ title, change }) => `${title} ${change}`);

  test("only what is new, has grown or has become an error is left", async () => {
    const now = [
      ...hour(50, "ERROR", "steady"),
      ...hour(60, "WARN", "growing"),
      ...hour(900, "ERROR", "worsening"),
      logLine(5, "INFO", "fresh"),
    ];
    expect(await changes(now)).toEqual(["growing grown", "worsening new", "fresh new"]);
  });

  test("a longer log at the same rate has not grown", async () => {
    expect(await changes(hour(60, "ERROR", "steady", 5))).toEqual([]);
  });
});

test("past the limit of fingerprints, records are counted together by severity", async () => {
  const groups = new Groups(undefined, 2);
  const readings = await readAll(
    ["aa", "bb", "cc", "dd", "aa"].map((service) => logLine(0, "INFO", "ready", service)).join("\n"),
  );
  expect(readings.map(({ event }) => groups.of({ event, severity: "info" }).number)).toEqual([0, 1, 2, 2, 0]);
});

test("a trend holds every event, whatever the order and spread of their times", () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(
        fc.integer({ min: 0, max: 4e10 }).map((time) => time * 100),
        { minLength: 2 },
      ),
      (times) => {
        const histogram = new Histogram();
        for (const time of times) histogram.add(time);
        const bars = [];
        histogram.addTo(bars, histogram);
        expect(rounded(bars, histogram).reduce((sum, count) => sum + count)).toBe(times.length);
      },
    ),
    { seed: 3 },
  );
});
