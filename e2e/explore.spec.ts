import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES } from "@/lib/plan/examples";
import { anyAnswer, eachRow, jsonReply } from "@/testing/explore-model";
import { cliJson } from "@/testing/product";
import { lastToolResult } from "@/testing/stand-in/anthropic";
import { expect, test } from "./fixtures";

const SLOW = { tag: "@slow" };
const MARKUP = `<img src=x onerror="console.log(1)"><b>bold</b>`;

test.beforeEach(async ({ page, signedIn: _, model, explore }) => {
  model.reset();
  await page.getByRole("link", { name: "Explore" }).click();
  // Some tests restart the server, which must have sent the page's code by then.
  await expect(explore.editor).toBeVisible();
});

test("the editor completes, mends a mistake, and keeps its query in the address", SLOW, async ({ page, explore }) => {
  const complete = async (typed, offered) => {
    await page.keyboard.type(typed);
    await expect(explore.completions.first()).toContainText(offered);
    await explore.completions.first().click();
  };
  await expect(explore.editor).toBeFocused();
  // The letters q, c and p are keys of the page too.
  await complete("select titel as q, count from iss", "issues");
  await complete(" i where i.stat", /status\s*string/);
  await complete(" = 'reg", "'regressed'");
  await expect(explore.editor).toHaveText("select titel as q, count from issues i where i.status = 'regressed'");
  await expect(page.getByRole("complementary", { name: "Agent" })).toBeHidden();

  await expect(explore.mistake).toContainText('There is no column "titel"');
  await expect(explore.editor.locator(".cm-lintRange-error")).toHaveText("titel");
  await explore.button("Use title").click();
  await explore.editor.press("ControlOrMeta+Enter");
  await expect(explore.rows).toHaveText([/UniqueViolation/]);
  await explore.editor.press("Tab");
  await expect(explore.button("Run")).toBeFocused();

  for (const comment of ["short", "long ".repeat(4000)]) {
    await explore.write(`select count(*) from events where service = :service -- ${comment}`);
    await page.getByLabel(":service").fill(`a ${comment.length}`);
    await page.waitForURL(new RegExp(`a\\+${comment.length}`));
    await page.reload();
    await expect(page.getByLabel(":service")).toHaveValue(`a ${comment.length}`);
    await expect(explore.output).toContainText("Nothing has run yet");
  }
});

test(
  "every example without a model runs, and a result is a table, a chart or a file",
  SLOW,
  async ({ page, explore }) => {
    for (const { title, sql } of EXAMPLES.filter(({ needsModel }) => !needsModel)) {
      await explore.openExample(title);
      await expect(explore.editor).toContainText(sql.split("\n")[0]);
      await expect(explore.summary, title).toHaveText(/^[1-9]\d* rows? · [\d.]+ m?s$/);
    }
    await explore.openExample("Events per hour");
    await explore.show("Chart");
    await expect(page.getByRole("list", { name: "Legend" })).toHaveText(/info.*warn.*error/);
    await expect(
      page.getByRole("figure", { name: "events by hour" }).locator(".recharts-rectangle").first(),
    ).toBeVisible();
    await page.getByRole("combobox", { name: "By", exact: true }).selectOption("severity");
    await expect(page.getByRole("list", { name: "Bars" }).getByRole("listitem")).toHaveCount(3);
    await explore.show("Plan");
    await expect(explore.output).toContainText(/costs nothing.*scan events.*aggregate/);

    await explore.show("Chart");
    await explore.run("select event_id, message from events");
    await expect(explore.output).toContainText("Nothing to chart");
    await expect(explore.summary).toContainText(/^1,000 of 5,\d{3} rows/);
    const total = Number(/of ([\d,]+)/.exec(await explore.summary.innerText())[1].replace(",", ""));
    expect(JSON.parse(await explore.exported("JSON")).rows).toHaveLength(total);
    expect(await explore.exported("Parquet")).toMatch(/^PAR1/);
    await explore.show("Table");
    await explore.rows.nth(99).scrollIntoViewIfNeeded();
    await expect(explore.rows.nth(150)).toBeAttached();

    await explore.run("select max(severity) as worst from issues");
    await expect(explore.rows.getByRole("cell", { name: "error" }).locator("svg")).toBeVisible();

    await explore.run(`select '${MARKUP}' as title, '' as a, null as b, '=1+1' as c, 'x' as issue_id, 1234.5 as d`);
    await expect(explore.rows.getByRole("cell")).toHaveText(["1", MARKUP, "empty", "null", "=1+1", "x", "1,234.5"]);
    await expect(explore.rows.locator("img, b, a")).toHaveCount(0);
    expect(await explore.exported("CSV")).toContain("title,a,b,c,issue_id,d");
  },
);

test(
  "a file, a result and a query are kept as tables, a view and a tool",
  SLOW,
  async ({ page, explore, signedIn: { server, token } }) => {
    await explore.chooseFile("Team Owners.csv", "service,team\ncheckout,Orders\nmailer,Growth\n");
    await explore.submit({ Name: "events" }, "Load");
    await expect(explore.dialog).toContainText("events is a built-in table");
    await explore.submit({ Name: "Team Owners" }, "Load");
    await page.getByRole("list", { name: "Uploads" }).getByRole("button", { name: "team_owners" }).click();
    await expect(explore.rows).toHaveText([/checkoutOrders/, /mailerGrowth/]);

    await explore.save("table", { Name: "kept" });
    await expect(explore.receipt).toHaveText("Saved 2 rows to the table kept.");
    await explore.save("table", { Name: "kept", "There is a table of this name": "append" });
    await expect(explore.dialog).toBeHidden();
    await explore.act("kept", "Profile");
    await expect(explore.rows.last()).toContainText("Growth (2); Orders (2)");

    await explore.write("select team, title from issues join team_owners using (service)");
    await explore.save("view", { Name: "Owned issues" });
    await expect(explore.receipt).toHaveText("Saved the view owned_issues.");
    await explore.write("select distinct team from owned_issues where team = :team");
    await page.getByLabel(":team").fill("Growth");
    await explore.save("tool", { Name: "Of team", Description: "One team", "Allowed values": "Orders, Search" });
    await expect(explore.dialog).toContainText("is not among its allowed values");
    await explore.submit({ "Allowed values": "Orders, Growth" }, "Save");
    await expect(explore.receipt).toHaveText("Saved the tool of_team.");
    const call = () => server.call("/api/v1/tools/of_team", token, {});
    expect((await (await call()).json()).rows).toEqual([{ team: "Growth" }]);

    await explore.act("owned_issues", "Edit");
    await expect(explore.editor).toContainText("join team_owners");
    await page.goBack();
    await expect(explore.editor).toContainText("where team = :team");
    await explore.write("");
    await explore.act("of_team", "Open");
    await expect(page.getByLabel(":team")).toHaveValue("Growth");
    for (const name of ["of_team", "owned_issues", "kept", "team_owners"]) {
      await explore.act(name, "Remove");
      await expect(explore.catalog.getByRole("group", { name })).toBeHidden();
    }
    expect((await call()).status).toBe(404);
  },
);

test(
  "a model's query is read before it runs, from a question or from chat",
  SLOW,
  async ({ page, explore, chat, model }) => {
    const sql = "select issue_id, semantic_map(title, 'Shout it') as coverage from issues where status = 'regressed'";
    model.reply = () => jsonReply({ sql, reading: `I took ${MARKUP} to mean regressed.` });
    await explore.ask("What came back?");
    await expect(explore.editor).toHaveText(sql);
    await expect(page.getByRole("form", { name: "Ask in words" })).toContainText(MARKUP);
    await explore.show("Plan");
    await expect(explore.output).toContainText(/about 1 model call and [\d,]+ tokens, for/);
    expect(model.requests).toHaveLength(1);

    model.reply = eachRow((title) => title.toUpperCase());
    await explore.button("Run").click();
    await expect(explore.rows).toHaveText([/UNIQUEVIOLATION/]);
    await page.keyboard.press("j");
    await expect(page.getByRole("list", { name: "What produced it" })).toHaveText(
      /semantic_map.*claude-haiku.*\$0\.0.*UniqueViolation/,
    );
    await explore.show("Steps");
    await expect(explore.rows.filter({ hasText: "semantic_map" })).toContainText("$0.0");

    await explore.run("select semantic_map(string_agg(raw, ' '), 'Shout it') as loud from events");
    await expect(explore.output).toContainText(/too large for the model.*The row beginning/);
    await explore.show("Table");
    await explore.button("Run with nulls for them").click();
    await expect(explore.rows).toHaveText(["1null"]);

    const input = { sql: "select :n as coverage, null as raw, array[1, 2] as hash", params: { n: 0.00125 } };
    model.reply = (request) => (lastToolResult(request) ? { text: ["There."] } : { tool: "run_sql", input });
    await chat.openBeside();
    await page.getByLabel("Question", { exact: true }).fill("Query it");
    await chat.ask();
    await expect(chat.toolCall("run_sql").getByRole("cell")).toHaveText(["0.00125", "null", "[1,2]"]);
    await page.getByRole("link", { name: "Open in Explore" }).click();
    await expect(explore.editor).toHaveText(input.sql);
    await expect(page.getByLabel(":n")).toHaveValue("0.00125");
  },
);

test.describe("with other settings", () => {
  test.afterAll(({ shop, model }) => shop.start(model.env));

  test(
    "a costly run asks first, and a job can be left, cancelled and exported",
    SLOW,
    async ({ page, explore, shop, model }) => {
      const config = join(shop.dataDir, "costs.json");
      writeFileSync(config, JSON.stringify({ models: { confirmAbove: 0.025 } }));
      await shop.start({ ...model.env, SENTRYLENS_CONFIG: config });
      const held = Promise.withResolvers();
      model.reply = (body) => (model.requests.length > 2 ? held.promise.then(() => anyAnswer(body)) : anyAnswer(body));

      await explore.run("select semantic_map(raw, 'Shorten it') as short from events limit 1000");
      await expect(explore.output).toContainText(
        /Confirm the cost.*about \d+ model calls and [\d,]+ tokens, for \$0\./,
      );
      expect(model.requests).toHaveLength(0);
      await explore.button("Confirm and run").click();
      await page.waitForURL(/run=\d+/);
      await page.reload();
      await expect(explore.output).toContainText(/semantic_map, \d+ of [\d,]+Cost so far: \$0\.0/);
      await explore.button("Cancel").click();
      await expect(explore.output).toContainText("Cancelled. Cost so far: $0.0");
      await expect.poll(() => model.abandoned).toBeGreaterThan(0);

      await explore.run("select semantic_map('One', 'Shorten it')");
      await expect(explore.output).toContainText("Running");
      await explore.button("Cancel").click();
      await expect(explore.output).toHaveText("Cancelled.");
      held.resolve();

      // Too many calls to wait for, but cheap enough to need no question.
      await explore.run("select semantic_classify(left(event_id, 8), array['a', 'b']) as label from events limit 1600");
      await expect(explore.summary).toContainText("1,000 of 1,600 rows");
      await page.waitForURL(/classify.*run=\d+/);
      await explore.choose("Export", "Export as JSON");
      await explore.submit({}, "Run for all rows");
      await expect(explore.summary).toHaveText(/^1,600 rows/);
      expect(JSON.parse(await explore.exported("JSON")).rows).toHaveLength(1600);
    },
  );

  test("a run at an unknown price can be confirmed", SLOW, async ({ explore, shop, model }) => {
    const config = join(shop.dataDir, "unpriced.json");
    const fast = { provider: "anthropic", model: "unpriced", baseUrl: `${model.url}/v1` };
    writeFileSync(config, JSON.stringify({ models: { aliases: { fast } } }));
    await shop.start({ ...model.env, SENTRYLENS_CONFIG: config });
    model.reply = anyAnswer;

    await explore.run("select semantic_map(rpad(event_id, 30000, ' and'), 'Shorten it') from events limit 80");
    await expect(explore.output).toContainText("at a price that is not known");
    await explore.button("Confirm and run").click();
    await expect(explore.summary).toHaveText(/^80 rows.*cost unknown/);
  });

  test(
    "a viewer queries and exports, and is told what needs a model",
    SLOW,
    async ({ page, context, explore, account, shop }) => {
      const { url } = await shop.start();
      const invited = ["user", "add", "explorer@example.com", "--role", "viewer", "--project", "shop"];
      const { invitation_url } = await cliJson([...invited, "--data-dir", shop.dataDir]);
      await context.clearCookies();
      await account.join(invitation_url, "The viewer");
      await page.goto(`${url}/p/shop/explore`);
      await expect(page.getByText("Asking in words is off, because no language model is set up.")).toBeVisible();
      await expect(explore.catalog.getByRole("button", { name: "no language model", disabled: true })).toHaveCount(2);
      await explore.openExample("Errors by service");
      await expect(explore.rows.first()).toContainText("checkout");
      expect(await explore.exported("CSV")).toContain("service,events,issues");
      await expect(page.getByRole("button", { name: /^(?:Save|Load a file)/ })).toHaveCount(0);
    },
  );
});
