import { Webhook } from "standardwebhooks";
import { badNumber, declined, diskFull, minutesAgo, noIban, times } from "@/testing/events";
import { init, until } from "@/testing/product";
import { expect, test } from "./fixtures";

test.use({ timezoneId: "Asia/Kathmandu", locale: "en-GB", permissions: ["clipboard-read", "clipboard-write"] });

test(
  "a release spikes, one alert goes out, the issue is triaged by keyboard and resolved, and it comes back",
  { tag: "@slow" },
  async ({ page, fresh, account, inbox, receiver }) => {
    const { token } = await init(fresh.dataDir);
    const server = await fresh.start({ SENTRYLENS_ALERT_NETWORKS: "127.0.0.1" });
    const send = (...events) => Promise.all(events.map((event) => server.call("/webhooks/sentry", token, event)));
    const from = (release, more) => ({ release: `shop@${release}`, tags: { service: "shop" }, ...more });
    const part = (name) => page.getByRole("region", { name });
    const messages = () => receiver.received.map(({ body }) => JSON.parse(body)).filter(({ type }) => type === "alert");
    const first = { timestamp: new Date(Date.now() - 3 * 86_400_000).toISOString().replace(/T.*/, "T06:00:00Z") };
    await send(
      declined("checkout", from("1.0", first)),
      ...times(5, (day) => badNumber("upload", from("1.0", minutesAgo(300 + day * 900)))),
    );
    let secret;

    await test.step("a destination is added and tested", async () => {
      await page.goto(`${server.url}/p/shop/alerts`);
      await account.signIn();
      await page.getByLabel("Kind", { exact: true }).selectOption("Webhook");
      await page.getByLabel("Name", { exact: true }).fill("Pager");
      await page.getByLabel("Address").fill(receiver.url);
      await page.getByRole("button", { name: "Add destination" }).click();
      await page.getByRole("button", { name: "Send a test" }).click();
      await expect(page.getByText("Delivered: HTTP 200")).toBeVisible();
      await page.getByRole("button", { name: "Copy signing secret" }).click();
      secret = await page.evaluate(() => navigator.clipboard.readText());
      await page.getByLabel("Seconds to gather").fill("6");
      await page.getByLabel("Minutes of quiet").fill("0");
      await inbox.press("Enter");
      await expect(part("One incident, one message")).toContainText("Saved");
    });

    await test.step("a release brings a spike and a new issue, which the overview shows together", async () => {
      await server.call("/api/0/organizations/shop/releases/shop@1.1/deploys/", token, { environment: "production" });
      await send(
        ...times(40, (id) => declined("checkout", from("1.1", { user: { id: id % 25 } }))),
        noIban("payout", from("1.1")),
      );
      await inbox.goTo("Overview");
      await expect(page.getByRole("list", { name: "Figures" }).getByRole("link")).toHaveText([
        /^New 1 /,
        /^Regressed 0 /,
        /^Spiking 1 /,
        /^Events 43 /,
        /^Users 25 /,
        /^Services 1 /,
      ]);
      await expect(part("Look here first").getByRole("listitem")).toHaveText([
        /2 issues that began within minutes.*CardDeclined.*iban/,
        /NumberFormatException/,
      ]);
      await expect(page.getByRole("link", { name: "Release shop@1.1" })).toBeVisible();

      const { x, y, width } = await page.getByRole("slider").boundingBox();
      await page.mouse.move(x + width * 0.5, y + 40);
      await page.mouse.down();
      await page.mouse.move(x + width * 0.88, y + 40);
      await page.mouse.up();
      await expect(page).toHaveURL(/from=\d+&to=\d+/);
      await expect(part("Look here first").getByRole("listitem")).toHaveText([/NumberFormatException/]);
    });

    await test.step("one signed message tells of both, and leads to the issue", async () => {
      await until("the alert", () => messages().length > 0);
      const { body, headers } = receiver.received.at(-1);
      const { alerts } = new Webhook(secret).verify(body, headers);
      expect(alerts.map(({ kind }) => kind).sort()).toEqual(["new_issue", "spike"]);
      await page.goto(alerts.find(({ kind }) => kind === "spike").url);
      await expect(part("Reach")).toContainText(/Users25First seen\dd ago in shop@1\.0Last seen.* in shop@1\.1/);
      await expect(part("What sets it apart")).toContainText("release shop@1.1");
      await page.getByRole("button", { name: "First event" }).click();
      await expect(page.getByRole("article").locator("header")).toContainText("11:45:00 GMT+5:45");
      await inbox.press("y");
      expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
        /^## CardDeclined.*- Users: 25.*```.*charge_card/s,
      );
    });

    await test.step("the inbox refreshes without moving the row under the cursor", async () => {
      await inbox.press("Escape");
      await expect(inbox.rows).toHaveCount(3);
      await inbox.press("j", "j");
      await expect(inbox.cursor).toContainText("iban");
      const place = await inbox.cursor.boundingBox();
      await send(
        ...times(5, () => diskFull("nightly", from("1.1", { level: "warning" }))),
        declined("checkout", from("1.1")),
      );
      await expect(page.getByRole("button", { name: "Show 1 more issue" })).toBeVisible();
      await expect(inbox.rows.first().getByRole("cell").nth(3)).toHaveText("42");
      expect(await inbox.cursor.boundingBox()).toEqual(place);
      await inbox.press(".");
      await expect(inbox.rows).toHaveText([/CardDeclined/, /OSError/, /iban/, /NumberFormat/]);
    });

    await test.step("keys ignore several, undo that, assign, comment and resolve", async () => {
      await inbox.press("x", "k", "x");
      await inbox.answer("i", "36h");
      await expect(inbox.outcome).toHaveText("Ignored 2 issues.");
      await expect(inbox.rows).toHaveText([/CardDeclined/, /NumberFormat/]);
      await inbox.press("u");
      await expect(inbox.rows).toHaveText([/CardDeclined/, /OSError/, /iban/, /NumberFormat/]);

      await inbox.press("k", "k", "k");
      await inbox.answer("a", "me");
      await expect(inbox.cursor).toContainText(/CardDeclined.*owner@example.com/);
      await inbox.press("Enter");
      await expect(part("Stack trace")).toContainText("charge_card");
      await inbox.press("c");
      await page.keyboard.type("Rolling <b>back</b>");
      await inbox.press("Control+Enter");
      await expect(part("Comments and history").getByRole("listitem").last()).toContainText("Rolling <b>back</b>");
      await inbox.answer("r", "Sent the right currency", "Control+Enter");
      await expect(inbox.outcome).toHaveText(/^Resolved issue \d+ in the next release\.$/);
      await inbox.press("Escape");
      await expect(inbox.cursor).toContainText("OSError");
    });

    await test.step("only an event from the next release brings it back", async () => {
      await send(declined("checkout", from("1.1")), declined("checkout", from("1.2", minutesAgo(5))));
      await inbox.press("5");
      await expect(inbox.rows).toHaveText([/CardDeclined.*Resolved/]);
      await send(declined("checkout", from("1.2")));
      await inbox.press("4");
      await expect(inbox.rows).toHaveText([/CardDeclined.*Regressed/]);
      await inbox.goTo("Releases");
      await page.getByRole("link", { name: /^shop@1\.2/ }).click();
      await expect(part("What came back")).toContainText(/CardDeclined.*Sent the right currency/);
      await inbox.goTo("Delivery log");
      await until("the second alert", () => messages().length > 1);
      expect(messages().map(({ alerts }) => alerts.length)).toEqual([2, 1]);
      expect(messages()[1].alerts).toMatchObject([{ kind: "regression", detail: "Came back in shop@1.2" }]);
    });
  },
);
