import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { makeCheckout } from "@/testing/checkout";
import { cliJson } from "@/testing/product";
import { lastToolResult } from "@/testing/stand-in/anthropic";
import { expect, test } from "./fixtures";

async function openIssue(page, { server, token }, query) {
  const { rows } = await (await server.call("/api/v1/tools/search_issues", token, { query, sort: "count" })).json();
  await page.goto(`${server.url}/p/shop/issues/${rows[0].issue_id}`);
  return rows[0].issue_id;
}

/** A model that calls a tool on the issue that is open, and then says that it is done. */
function actsOnThePage(tool, input = {}) {
  return (request) => {
    if (lastToolResult(request)) return { text: ["That is done."] };
    const { page } = JSON.parse(request.messages.at(-1).content[0].text.split("\n")[1]);
    return { tool, input: { issue_id: page.issueId, ...input } };
  };
}

test("beside an issue, the agent draws its trend, says what that cost, and changes it only once approved", async ({
  page,
  signedIn: shop,
  model,
  chat,
}) => {
  await openIssue(page, shop, "is:error NumberFormatException");
  model.reply = actsOnThePage("event_trend", { since: "7d" });
  await chat.openBeside();
  await chat.ask("Is this getting worse?");
  await expect(chat.answer.getByRole("figure", { name: "Trend" })).toContainText(/19 error.*12\.4\.0/);
  await expect(chat.answer).toContainText(/claude-sonnet-5-5 · [\d,]+ tokens in, 40 out · \$0\.0\d+$/);

  const comments = page.getByRole("complementary", { name: "About the issue" }).getByText("Commas in refunds");
  model.reply = actsOnThePage("update_issue", { note: "Commas in refunds" });
  await chat.ask("Comment on it");
  await chat.decide("Refuse");
  await expect(chat.answer).toContainText(/refused.*That is done/);
  // Anywhere else, the next letters would resolve or ignore the issue.
  await expect(page.getByLabel("Question")).toBeFocused();
  await chat.ask("Comment on it after all");
  await expect(chat.answer.getByRole("region", { name: "Approve update_issue" })).toContainText("Commas in refunds");
  await expect(comments).toHaveCount(0);

  await page.getByRole("link", { name: "Open in Chat" }).click();
  await page.waitForURL(/\/chat\?/);
  await chat.decide("Approve");
  await expect(chat.answer).toContainText(/done.*That is done/);
  await page.goBack();
  await expect(comments).toHaveCount(1);
});

test("an investigation cites its facts, and leads to a patch that git applies", async ({
  page,
  signedIn: shop,
  model,
  chat,
}) => {
  const folder = mkdtempSync(join(tmpdir(), "sentrylens-e2e-"));
  const failing = 'address["postal_code"]';
  const checkout = makeCheckout(folder, { "checkout/tax.py": `${"#\n".repeat(32)}region = lookup(${failing})\n` });
  const repo = (...args) => cliJson(["repo", ...args, "--project", "shop", "--data-dir", shop.dataDir]);
  await repo("link", folder);
  const written = Promise.withResolvers();
  const prose = {
    summary: "Some addresses have no postal code.",
    likely_cause: "rate_for assumes one",
    evidence: [{ claim: "It fails there.", facts: [2] }],
    uncertain: [],
    next_steps: [],
  };
  model.reply = () => ({ text: [written.promise, JSON.stringify(prose)] });

  const id = await openIssue(page, shop, "is:error postal_code");
  await page.getByRole("button", { name: "Investigate" }).click();
  const report = page.getByRole("group", { name: "Investigation" });
  await expect(report).toContainText(/model is writing.*release checkout@3\.8\.2.*line 33 of checkout\/tax\.py/s);
  written.resolve();
  await report.getByRole("link", { name: "Fact 2" }).click();
  await expect(page.locator(":target")).toContainText("It is raised in rate_for");

  const edits = [{ path: "checkout/tax.py", old_text: failing, new_text: 'address.get("postal_code")' }];
  model.reply = (request) =>
    lastToolResult(request)
      ? { text: ["Here it is."] }
      : { tool: "propose_patch", input: { issue_id: id, summary: "Allow no postal code", edits } };
  await report.getByRole("link", { name: "Ask for a patch" }).click();
  await chat.ask();
  await expect(chat.toolCall("propose_patch")).toContainText('address.get("postal_code")');
  const downloading = page.waitForEvent("download");
  await chat
    .toolCall("propose_patch")
    .getByRole("button", { name: /Download/ })
    .click();
  expect(checkout.git("status", "--porcelain")).toBe("");
  checkout.git("apply", await (await downloading).path());
  expect(readFileSync(join(folder, "checkout/tax.py"), "utf8")).toContain('address.get("postal_code")');
  await repo("unlink");
  rmSync(folder, { recursive: true });
});

test("Usage shows what was spent and sets a budget that stops chat; Settings' lines connect an MCP client", async ({
  page,
  signedIn: { server, token },
  model,
}) => {
  model.reply = () => ({ text: ["All quiet."] });
  const ask = async () => (await server.call("/query", token, { query: "What broke?" })).status;
  expect(await ask()).toBe(200);
  await page.goto(`${server.url}/p/shop/settings/usage`);
  for (const name of ["claude-sonnet-5-5 (accurate)", "chat", new Date().toISOString().slice(0, 10)])
    await expect(page.getByRole("row").filter({ has: page.getByRole("rowheader", { name }) })).toContainText(
      /\$0\.\d+.*\d s$/,
    );
  const setBudget = async (dollars) => {
    await page.getByLabel("Dollars a day").fill(dollars);
    await page.getByRole("button", { name: "Save" }).click();
  };
  const banner = page.getByRole("status").filter({ hasText: "calls have stopped" });
  await setBudget("0.001");
  await expect(banner).toBeVisible();
  expect(await ask()).toBe(402);
  await setBudget("");
  await expect(banner).toBeHidden();

  await page.getByRole("link", { name: "MCP" }).click();
  await page.getByLabel("Client", { exact: true }).selectOption("Cursor");
  await page.getByRole("button", { name: "Make a token and fill it in" }).click();
  await expect(page.getByText("is not shown again")).toBeVisible();
  const { url, headers } = JSON.parse(await page.getByRole("group", { name: "Cursor configuration" }).innerText())
    .mcpServers.sentrylens;
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers } }));
  expect((await client.listTools()).tools).toHaveLength(7);
  await client.close();
});
