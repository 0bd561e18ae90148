import { globSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { openEmbedded } from "@/lib/db/embedded";
import { declined } from "@/testing/events";
import { cliJson, init, OWNER } from "@/testing/product";
import { expect, test } from "./fixtures";
import { AccountPages } from "./pages/account";
import { InboxPage } from "./pages/inbox";

test.describe.configure({ timeout: 600_000 });

/** Found by listing them, so that a new page cannot be missed. */
const PAGES = globSync("app/p/*/**/page.tsx")
  .map((file) => file.split(/[\\/]/).slice(3, -1).join("/"))
  .filter(Boolean)
  .sort();

/** What axe finds serious in either theme, and whether anything sticks out at a phone's width. */
async function faultsOf(page, themes = ["light", "dark"]) {
  const faults = [];
  for (const colorScheme of themes) {
    await page.emulateMedia({ colorScheme });
    // Colours fade from one theme to the other.
    await page.evaluate(() =>
      document.getAnimations().forEach((each) => each instanceof CSSTransition && each.finish()),
    );
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
    const { violations } = await (
      colorScheme === "dark" ? axe.withRules(["color-contrast", "link-in-text-block"]) : axe
    ).analyze();
    for (const { id, impact, nodes } of violations)
      if (impact === "serious" || impact === "critical")
        faults.push(`${colorScheme} ${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].any[0]?.message ?? ""}`);
  }
  const size = page.viewportSize();
  await page.setViewportSize({ width: 375, height: 700 });
  const isWide = () =>
    [document.documentElement, ...document.querySelectorAll("main, main > *")].some(
      (each) => each.scrollWidth > each.clientWidth,
    );
  await expect
    .poll(() => page.evaluate(isWide), { timeout: 2000 })
    .toBe(false)
    .catch(() => faults.push("wider than a phone"));
  await page.setViewportSize(size);
  return faults.map((fault) => `${page.url()} ${fault}`);
}

/** The demo leaves the board and memory empty. Answers with the addresses at which what was added is open. */
async function addWork({ server, token }, issue_id) {
  const tool = async (name, input) => (await (await server.call(`/api/v1/tools/${name}`, token, input)).json()).rows[0];
  const [agent, type, content] = ["scout", "review", "One-long-word-".repeat(100)];
  const { task_id } = await tool("create_task", { title: "Review it", description: content, type, issue_id });
  await tool("create_task", { title: content.slice(0, 150), depends_on: [task_id] });
  await tool("claim_next_task", { agent, type });
  await tool("add_finding", { agent, task_id, topic: "Cause", content, confidence: 0.5 });
  await tool("send_message", { from: agent, to: "all", content });
  for (const each of ["Short", content]) await tool("remember", { key: "long", content: each });
  return [`board?task=${task_id}`, "board?list=pending", "memory?key=long&from=1&to=2"];
}

test(
  "every page and dialog passes axe in light and dark, and fits a phone",
  { tag: "@slow" },
  async ({ page, context, signedIn: { server, token, dataDir }, inbox, board, chat, model }) => {
    const { rows } = await (await server.call("/api/v1/tools/search_issues", token, { query: "is:regressed" })).json();
    const faults = [];
    async function check(address) {
      if (address)
        expect(
          (await page.goto(address.startsWith("http") ? address : `${server.url}/p/shop/${address}`)).status(),
        ).toBe(200);
      faults.push(...(await faultsOf(page)));
    }
    await page.goto(`${server.url}/p/shop/alerts`);
    await page.getByLabel("Name", { exact: true }).fill("Refused");
    await page.getByLabel("Address").fill("http://localhost:1");
    await page.getByRole("button", { name: "Add destination" }).click();
    await page.getByRole("button", { name: "Send a test" }).click();
    await expect(page.getByRole("main").getByRole("alert")).toContainText("localhost is a private address");

    expect(PAGES.length).toBeGreaterThan(20);
    const opened = await addWork({ server, token }, rows[0].issue_id);
    for (const path of [...PAGES, ...opened, "knowledge?q=pool", "logs?view=coverage", "issues?q=is:opn"])
      await check(path.replace("[issue]", rows[0].issue_id).replace("[document]", "1"));
    await page.goto(`${server.url}/p/shop/board`);
    await board.draft({ Title: "Look" });
    await check();
    await inbox.press("Escape");
    await page.getByRole("button", { name: "More pages" }).click();
    await check();
    await page.goto(`${server.url}/p/shop/issues`);
    await inbox.start();
    for (const key of ["x", "r", "i", "a", "?", "/"]) {
      await inbox.press(key);
      await check();
      if (key !== "x") await inbox.press("Escape");
    }
    await page.goto(`${server.url}/p/shop/issues/${rows[0].issue_id}`);
    model.reply = (request) =>
      request.tools?.length
        ? { tool: "update_issue", input: { issue_id: rows[0].issue_id, note: "Again" } }
        : { text: ["No report."] };
    await page.getByRole("button", { name: "Investigate" }).click();
    await expect(page.getByRole("group", { name: "Investigation" })).toContainText("It is raised in");
    await check();
    await chat.openBeside();
    await chat.ask("Comment on it");
    await expect(chat.answer.getByRole("button", { name: "Approve", exact: true })).toBeVisible();
    await check();

    await page.goto(`${server.url}/p/shop/alerts`);
    page.once("dialog", (dialog) => dialog.accept());
    await page.getByRole("button", { name: "Remove Refused" }).click();
    await expect(page.getByText("There is no destination yet")).toBeVisible();

    await context.clearCookies();
    const user = (...args) => cliJson(["user", ...args, "--data-dir", dataDir]);
    const links = [
      (await user("add", "new@example.com")).invitation_url,
      (await user("reset-password", OWNER.email)).reset_url,
    ];
    for (const link of [
      ...links,
      ...["sign-in", "setup", "reset-password", "invitation"].map((path) => `${server.url}/${path}`),
    ])
      await check(link);
    expect(faults).toEqual([]);
  },
);

test(
  "in a new project every page says what will come, and passes axe",
  { tag: "@slow" },
  async ({ page, fresh, account }) => {
    await init(fresh.dataDir);
    const server = await fresh.start();
    await page.goto(server.url);
    await account.signIn();
    await page.waitForURL(/start/);
    const faults = [];
    for (const path of PAGES) {
      await page.goto(`${server.url}/p/shop/${path.replace(/\[\w+]/, "1")}`);
      await expect(page.getByRole("main").getByRole("heading").last()).toBeVisible();
      await expect(page.getByText("could not be loaded")).toBeHidden();
      faults.push(...(await faultsOf(page, ["light"])));
    }
    expect(faults).toEqual([]);
  },
);

test(
  "a slow page shows that it loads, a broken one fails inside the frame, and the inbox outlasts its server",
  { tag: "@slow" },
  async ({ context, fresh }) => {
    const { token } = await init(fresh.dataDir);
    const database = await openEmbedded(fresh.dataDir, "a test");
    await database.pool.query("ALTER TABLE alert_rules RENAME COLUMN query TO gone");
    await database.close();
    const server = await fresh.start();
    await server.call("/webhooks/sentry", token, declined());
    // Not the usual page, since React logs the failure that it catches.
    const page = await context.newPage();
    await page.goto(`${server.url}/p/shop/issues`);
    await new AccountPages(page).signIn();
    await new InboxPage(page).start();

    const held = Promise.withResolvers();
    await page.route(/\/alerts/, (route) => held.promise.then(() => route.continue()));
    await page.getByRole("link", { name: "Alerts" }).click();
    await expect(page.getByRole("progressbar", { name: "Loading" })).toBeVisible();
    held.resolve();
    await expect(page.getByRole("heading", { name: "This page could not be loaded" })).toBeVisible();
    await expect(page.getByRole("progressbar")).toHaveCount(0);

    await page.getByRole("link", { name: "Inbox" }).click();
    await expect(page.getByRole("link", { name: /CardDeclined/ })).toBeVisible();
    await server.stop();
    await expect(page.getByText("The server does not answer, so this list may be old.")).toBeVisible();
  },
);
