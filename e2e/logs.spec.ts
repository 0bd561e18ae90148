import { gzipSync } from "node:zlib";
import { jsonLines } from "@/testing/events";
import { test as base, expect } from "./fixtures";
import { openPage } from "./pages/top-bar";

const record = (service, level, msg, rest = {}) => ({ time: "2026-03-01T10:00:00Z", service, level, msg, ...rest });
const APP_LOG = jsonLines([
  ...Array.from({ length: 30 }, (_, index) =>
    record("cart", "info", `Saved ${index % 3 ? 2 : 5} items to /carts/${index}`),
  ),
  ...Array.from({ length: 8 }, () =>
    record("pay", "error", "Charge failed", { trace_id: "abc123def456", shop: "north" }),
  ),
  record("pay", "warn", "Queue is long", { time: new Date() }),
]);
const CRASH_LOG = `2026-03-01 10:00:00,000 ERROR jobs: Job 41 broke
Traceback (most recent call last):
  File "/app/jobs.py", line 7, in run
    step()
KeyError: 'sku'
`;

let projects = 0;

/** Each test has an empty project of its own. */
const test = base.extend({
  project: [
    async ({ page, signedIn: { server }, logs }, use) => {
      const slug = `logs-${++projects}`;
      await page.goto(`${server.url}/p/shop/settings`);
      await page.getByLabel("Project name").fill(slug);
      await page.getByRole("button", { name: "Create project" }).click();
      await expect(page.getByText("Waiting for the first event")).toBeVisible();
      await logs.open();
      await expect(page.getByRole("heading", { name: "No logs have arrived yet" })).toBeVisible();
      await use({ slug, url: server.url });
    },
    { auto: true },
  ],
});

test("dropped files each get a result, and the list follows", { tag: "@slow" }, async ({ page, logs }) => {
  await logs.drop({ "app.log": APP_LOG, "photo.png": "\x01\x02\x03\x04".repeat(99), "empty.log": "" });
  await expect(logs.uploads).toHaveText([/app.log 39 records, 100% parsed$/, /a binary file/, /holds no records/]);
  await expect(logs.patterns).toHaveText([/Charge failed.*score 40/, /Saved.*score 30/, /Queue is long/]);

  await logs.uploadByKeyboard("app.log", gzipSync(APP_LOG + CRASH_LOG));
  await expect(logs.uploads.last()).toContainText("40 records, 100% parsed, 39 already there");
  await expect(logs.patterns).toHaveCount(4);

  await logs.uploadByKeyboard("huge.log.gz", Buffer.concat([gzipSync(""), Buffer.alloc(32 * 2 ** 20)]));
  await expect(logs.uploads.last()).toContainText("Too large");

  await logs.showCoverage();
  await expect(page.getByRole("heading", { name: "Everything was parsed" })).toBeVisible();
});

test("the first-run page notices logs", { tag: "@slow" }, async ({ page, project: { url, slug } }) => {
  await openPage(page, "Send events");
  await expect(page.getByText("Waiting for the first event")).toBeVisible();
  await page.request.post(`${url}/api/v1/logs?project=${slug}`, { data: APP_LOG });
  await expect(page.getByText("39 log records received")).toBeVisible();
});

test("filters live in the address, and say when nothing matches", { tag: "@slow" }, async ({ page, logs }) => {
  await logs.drop({ "app.log": APP_LOG });
  await logs.choose("Severity", "Warn and error");
  await expect(logs.patterns).toHaveText([/Charge failed/, /Queue is long/]);
  await logs.choose("Time span", "Last 1h");
  await expect(logs.patterns).toHaveText([/Queue is long/]);
  await logs.choose("Service", "cart");
  await expect(page).toHaveURL(/severity=warn&service=cart&span=1h$/);
  await page.reload();
  await expect(page.getByText("There is none at warn or error, from cart, in the last 1h.")).toBeVisible();

  await page.getByRole("link", { name: "Clear the filters" }).click();
  await expect(logs.patterns).toHaveCount(3);
  await logs.filterByText("SAVED");
  await expect(logs.patterns).toHaveText([/Saved/]);
});

test(
  "a pattern shows its marked lines and their values, and leads to Browse and back",
  { tag: "@slow" },
  async ({ page, logs, browse }) => {
    await logs.drop({ "app.log": APP_LOG, "crash.log": CRASH_LOG });
    await logs.patterns.filter({ hasText: "Job" }).click();
    await expect(logs.lines).toHaveText([CRASH_LOG]);
    await expect(logs.part("Fingerprint")).toContainText(/symbolKeyErrorfile#function.*jobs.py#run/);

    await logs.patterns.filter({ hasText: "Saved" }).click();
    await expect(logs.lines.first().getByRole("mark")).toHaveText(["2", "/carts/29"]);
    await expect(logs.part("Commonest values")).toContainText("in 30 lines");
    await expect(page.getByRole("list", { name: "Values of slot 1" }).getByRole("listitem")).toHaveText(["220", "510"]);
    await page.getByRole("link", { name: "Older lines" }).click();
    await expect(logs.lines).toHaveCount(5);

    await logs.patterns.filter({ hasText: "Charge failed" }).click();
    await expect(logs.lines).toHaveCount(8);
    await page.getByRole("link", { name: /^Issue \d+ in cluster/ }).click();
    await expect(browse.part("Raw lines")).toContainText('"msg":"Charge failed"');
    await expect(browse.part("Attributes")).toContainText("shopnorth");
    await expect(browse.part("Details")).toContainText("trace idabc123def456");
    await page.getByRole("link", { name: "Open the pattern in Logs" }).click();
    await expect(logs.lines).toHaveCount(8);
  },
);

test(
  "the address of a pattern still leads on once it has been merged",
  { tag: "@slow" },
  async ({ page, logs, browse, project }) => {
    const greetings = (...names) =>
      jsonLines(names.map((name) => record("door", "info", `Sent the greeting ${name} to the lobby`)));
    await logs.drop({ "first.log": greetings("alpha", "bravo") });
    const id = /pattern=(\d+)/.exec(await logs.patterns.nth(1).getAttribute("href"))[1];
    await logs.drop({ "second.log": greetings("delta", "gamma", "omega") });
    await expect(logs.patterns).toHaveCount(1);

    await page.goto(`${project.url}/p/${project.slug}/logs?pattern=${id}`);
    await expect(logs.lines).toHaveCount(5);
    await page.goto(`${project.url}/p/${project.slug}/browse?issue=${id}`);
    await expect(browse.errors).toHaveCount(5);
    await expect(browse.list).toContainText("Sent the greeting * to the lobby");
  },
);

test(
  "from an unparsed sample to rules that read the next such line",
  { tag: "@slow" },
  async ({ page, logs, rules }) => {
    await logs.drop({ "till.log": "till-2 ~ info ~ drawer stuck for customer 77\n" });
    await logs.showCoverage();
    await expect(logs.days).toHaveText([/0%1 record, 1 not parsed/]);
    await logs.samples.getByRole("link", { name: "Write a template" }).click();
    await expect(rules.previewOf("Your lines")).toContainText("0 of 1 parsed");

    await rules.field("Template 1").fill("{service} ~ {level} ~ {text}");
    await rules.add("expression");
    await rules.field("Expression to mask 1").fill("customer (?=7)");
    await rules.save();
    await expect(page.getByText("Not saved")).toBeVisible();
    await expect(rules.field("Template 1")).toHaveAccessibleDescription("needs {message}");
    await expect(rules.field("Expression to mask 1")).toHaveAccessibleDescription(/cannot look ahead/);
    await expect(rules.field("Expression to mask 1")).toHaveValue("customer (?=7)");

    await rules.field("Template 1").fill("{service} ~ {level} ~ {message}");
    await rules.field("Expression to mask 1").fill("customer (\\d+)");
    await rules.add("alias");
    await rules.field("Name in the log 1").fill("till-*");
    await rules.field("Service of alias 1").fill("tills");
    await rules.add("severity rule");
    await rules.field("Message matches 1").fill("stuck");
    await expect(rules.previewOf("Recent unparsed lines")).toContainText(
      /1 of 1 parsed.*error.*Masked.*servicetillsmessagedrawer stuck for customer \[redacted]/,
    );
    await rules.save();
    await expect(page.getByText("Saved. The rules apply")).toBeVisible();
    await page.reload();
    await expect(rules.field("Service of alias 1")).toHaveValue("tills");

    await logs.open();
    await expect(logs.patterns).toHaveCount(1);
    await logs.drop({ "later.log": "till-9 ~ info ~ drawer stuck for customer 78\n" });
    await expect(logs.uploads).toContainText("100% parsed");
    await expect(logs.patterns.first()).toContainText(/customer \[redacted]tills.*score 5/);
  },
);

test("markup in a log stays text, on a phone too", { tag: "@slow" }, async ({ page, logs, rules }) => {
  const markup = '<script>throw new Error("ran")</script><img src=x onerror="throw 1">';
  const made = page.getByRole("main").locator("img, script");
  await page.setViewportSize({ width: 390, height: 800 });
  await logs.drop({ "<img src=x>.log": `${markup}\n` });
  await logs.patterns.first().click();
  await expect(logs.lines).toHaveText([markup]);
  await expect(made).toHaveCount(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  await logs.showCoverage();
  await logs.days.first().click();
  await logs.samples.filter({ hasText: markup }).getByRole("link").click();
  await expect(rules.previewOf("Your lines")).toContainText(markup);
  await expect(made).toHaveCount(0);
});
