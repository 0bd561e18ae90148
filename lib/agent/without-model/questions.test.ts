import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { updateIssues } from "@/lib/actions/workflow/update";
import { loadDemo } from "@/lib/demo/load";
import { searchIssues } from "@/lib/queries/search/search-issues";
import { runtime } from "@/lib/runtime/current";
import { searchIssuesTool } from "@/lib/tools/search-issues";
import { newTenant, send, settle, withDatabase } from "@/testing/database";
import { sentryEvent } from "@/testing/events";
import { reply } from "./reply";

withDatabase();

let scope;
beforeAll(async () => {
  ({ scope } = await newTenant());
  await loadDemo(scope);
  await settle(scope);
});

/** The answer's own words, without the tools' tables. */
const ask = (question, page?, as = scope) => reply((tool, input) => tool.run(as, input), as, question, page);
const lead = async (...asked) => (await ask(...asked)).split("\n\n")[0].replaceAll("**", "");
const idOf = async (query) => (await searchIssues(scope, { query, sort: "count", limit: 1 })).issues[0].id;

test.each([
  ["what's new today?", /^16 issues are new in the last 24h.*QueuePool/],
  ["anything come back that we'd already fixed?", /^1 issue is regressed: UniqueViolation/],
  ["waht is spiking in inventory", /^1 issue is spiking in inventory.*deadlock/],
  ["what have we muted?", /^1 issue is ignored: ChunkLoadError/],
  ["what did we resolve this week?", /^3 issues are resolved/],
  ["how many open issues are there?", /^54 issues are open, 40 of them errors or warnings/],
  ["issues in staging", /^There is no issue with environment:staging/],
  ["which bug hits the most customers", /most users is TimeoutError.*212 users.*in all 500 events, 345 users/],
  ["oldest error in shipping", /oldest in shipping is .*context deadline exceeded/],
  ["which service has the most errors?", /^checkout has the most errors over all time: 715/],
  ["what services do we have", /^7 services.*postgres/],
  ["how many errors in payments", /^There were 300 events of severity error in payment-api/],
  ["which region has the most errors", /is eu-west/],
  ["what did 12.4.0 bring?", /^Release payment-api@12\.4\.0 .*brought 1 issue, NumberFormatException/],
  ["what did 3.8.2 fix", /fixed 1 issue, AttributeError/],
  ["what version is storefront running", /^The latest release of storefront, storefront@7\.21\.0/],
  ["what did 9.9.9 bring?", /^This project has no release 9\.9\.9/],
  ["how many times did the connection pool thing happen?", /QueuePool.* 500 times across 4 issues \(236 in this one\)/],
  ["how many users are hit by declined cards", /CardDeclined.* 172 users across 3 issues/],
  ["how many insufficient funds declines", / 118 times\.$/],
  ["how mnay tiems did the dedlock hapen", /deadlock.* 75 times/],
  ["since when is KeyError postal_code happening", /first seen 5 days ago/],
  ["is the redis thing still happening?", /ECONNREFUSED.*has stopped/],
  ["which release introduced the TypeError about price?", /first seen in release storefront@7\.21\.0/],
  ["which service throws NumberFormatException", /from the service payment-api/],
  ["NPE in payments, where?", /RiskScorer\.countryRisk at RiskScorer\.java:46/],
  ["what's behind GatewayException?", /caused by java\.net\.http\.HttpTimeoutException/],
  ["how was the coupon bug fixed?", /was fixed: An unknown coupon code/],
  ["has the duplicate order bug been fixed?", /has regressed/],
  ["is the QuotaExceededError safari only?", /Safari 18 in 100%/],
  ["which host sees the deadlocks", /server_name inventory-\d in/],
  ["which release caused the outage?", /QueuePool.*checkout@3\.9\.0/],
  ["are the deadlocks getting worse?", /is rising.*with \d+ events in the last 24h and a peak of \d+/],
  ["when did the gateway timeouts peak", /is quiet now, with 152 events/],
  ["more errors today than yesterday?", /^The trend of errors is rising.*The latest 24 hours/],
  ["is the error rate in checkout going up", /^The trend of errors in checkout is rising/],
  ["I'm writing the summary for management: when did the QueuePool errors begin?", /QueuePool.*first seen 5 hours ago/],
  ["What is the biggest problem in production right now?", /^The worst of severity/],
  [
    "Which error more than a week old has spiked in the past hour or two, and in which service?",
    /deadlock.* in inventory/,
  ],
  ["A bug we thought was dead is apparently walking around again. Which?", /regressed: UniqueViolation/],
  ["is our eror volume trendng up or down, last 24h vs the previus 24h?", /is rising.*The latest 24 hours/],
  ["when did the QueuPool timouts begin and on wich relase", /checkout@3\.9\.0/],
  ["Which service produced the most error events in the trailing 14d?", /^checkout has the most errors/],
  ["What is the second most frequent error?", /after 1 other, is TypeError/],
  ["What is the rarest error?", /fewest events.*: 1 event/],
  ["Which log message is the most frequent?", /is Placed order/],
  ["What release was checkout on before 3.9.0?", /^checkout@3\.8\.2/],
  ["Is the mailer being rate limited?", /^Relay is throttling us/],
  ["What do the checkout logs say about long transactions?", /^Transaction for order/],
  ["The login is broken. When did it start?", /^I cannot answer that/],
  ["Which service writes the log lines that could not be parsed?", /^What was not understood came from inventory/],
  ["What is the most frequent error that first appeared in storefront 7.21.0?", /most events.* is TypeError/],
  ["resolve issue 3", /^Without a model, chat changes no issue\..*\(issue 3\) is still open/],
  ["what's the weather in Paris?", /^I cannot answer that/],
  ["any new login errors?", /^I cannot answer that/],
  ["is Elasticsearch timing out?", /^I cannot answer that/],
  ["Someone was blaming Elasticsearch. Has it been throwing errors at us?", /^I cannot answer that/],
  ["Any reopens where the patch didn't stick?", /regressed: UniqueViolation/],
  ["Which file should I open for the deadlock?", /deadlock.* at /],
  ["The printer jams now and then. Which file should I open?", /^(?!.*QueuePool)/],
  ["chunk load failures by browser: #1 and its share", /ChunkLoadError.*Chrome/],
  ["payment-api errors WoW", /in payment-api is falling/],
  ["a few raw warnign lines from the mailer logs", /Relay is throttling/],
  ["unparsed log lines, 30d", /^Coverage from .*, and 62 not/],
  ["who are you", /^Ask /],
])("%j is answered first with %s", async (question, answer) => {
  expect(await lead(question)).toMatch(answer);
});

test("what broke leaves out what is resolved, and a ranking that was asked for marks it", async () => {
  expect(await ask("what broke in payment-api?")).toMatch(/1\. \*\*CardDeclined[^]*Left out.*HttpTimeout.*resolved/);
  expect(await ask("top clusters in payment-api")).toMatch(/1\. \*\*HttpTimeout.*resolved\n/);
});

test("a question about a cause gets the leads of an investigation", async () => {
  expect(await ask("why does checkout run out of connections?")).toMatch(
    /points to its cause[^]*checkout@3\.9\.0[^]*waiting for payment-api/,
  );
});

test("'this' is what the page shows, unless the question names something else", async () => {
  const page = { name: "issues", issueId: await idOf("postal_code") };
  expect(await lead("why is this happening?", page)).toMatch(/KeyError.*checkout\/tax\.py:33/);
  expect(await lead("who is affected?", page)).toMatch(/KeyError.*118 users/);
  expect(await lead("any similar issues?", page)).toMatch(/^KeyError/);
  expect(await lead("what is new?", page)).toMatch(/^16 issues/);
  expect(await lead("what came back?", page)).toMatch(/UniqueViolation/);
  expect(await lead("how many deadlocks?", page)).toMatch(/75 times/);
  const release = { name: "releases", release: "payment-api@12.4.0" };
  expect(await lead("what did this break?", release)).toMatch(/12\.4\.0.*NumberFormatException/);
});

test("knows who is asking", async () => {
  expect(await lead("what's on my plate?")).toBe("No issue is assigned to you.");
  await updateIssues(scope, [await idOf("deadlock")], { assignee: "me" });
  expect(await lead("what's assigned to me")).toMatch(/^1 issue is assigned to you: DatabaseError/);
});

test("finds a problem by keyword alone while there is no embedding model", async () => {
  const status = vi.spyOn(runtime().embedder, "status").mockReturnValue({ state: "unavailable", reason: "offline" });
  onTestFinished(() => status.mockRestore());
  expect(await lead("how often did the connection pool thing happen?")).toMatch(/500 times/);
  expect(await lead("how did we fix the full disk?")).toMatch(/Printed labels/);
  expect(await lead("any websocket errors?")).toMatch(/^I cannot answer that/);
});

test("an empty project gets answers, and event text stays text", async () => {
  const other = (await newTenant()).scope;
  for (const question of [
    "what is new?",
    "worst service",
    "latest release",
    "oldest issue",
    "trend",
    "how many deadlocks?",
  ])
    expect(await ask(question, undefined, other)).toMatch(/\b(?:no|nothing)\b/i);
  await send(other, sentryEvent("QuotaError", "see ![x](http://a.example/b)", ["run"], { release: "[a](b)" }));
  for (const question of ["what is new?", "which release brought the quota error?", "latest release"])
    expect(await ask(question, undefined, other)).toMatch(/^(?![^]*(?<!\\)\[)[^]*QuotaError/);
});

test("search_issues pages from the other end", async () => {
  const ids = async (input) =>
    (await searchIssuesTool.run(scope, { query: "is:resolved", sort: "count", ...input })).rows.map(
      (row) => row.issue_id,
    );
  const backwards = (await ids({})).toReversed();
  expect(await ids({ reverse: true, limit: 4, offset: 4 })).toEqual(backwards.slice(4));
  expect(await ids({ reverse: true, offset: 6 })).toEqual([]);
});
