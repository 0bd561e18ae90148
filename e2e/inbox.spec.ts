import { declined } from "@/testing/events";
import { init } from "@/testing/product";
import { expect, test } from "./fixtures";

test("a search is completed, corrected, widened by meaning and saved", async ({ page, signedIn: _, inbox }) => {
  await page.getByRole("link", { name: "Inbox" }).click();
  await inbox.start();
  await inbox.press("/", "s", "e", "r", "Tab", "i", "n", "v");
  await expect(page.getByRole("option", { name: "service:inventory" })).toBeVisible();
  await inbox.press("ArrowDown", "Enter");
  await page.keyboard.type("is:spikng");
  await inbox.press("Enter");
  await expect(page.locator("mark")).toHaveText("is:spikng");
  await expect(inbox.box).toHaveAccessibleDescription(/service:inventory.*Did you mean spiking\?/);

  await inbox.box.fill("email bounced");
  await inbox.press("Enter");
  await page.getByRole("link", { name: "Match by meaning too" }).click();
  await expect(inbox.rows.first()).toContainText(/Recipient address rejected.*By meaning/);

  await page.getByRole("button", { name: "Save view" }).click();
  await page.keyboard.type("Bounces");
  await inbox.press("Enter");
  await expect(page.getByRole("link", { name: "Bounces" })).toHaveAttribute("aria-current", "true");
  await inbox.press("1");
  await expect(inbox.rows.first()).toContainText("QueuePool");
  await page.getByLabel("Service").selectOption("mailer");
  await expect(inbox.box).toHaveValue("is:open severity:>=warn service:mailer");
  await page.getByRole("link", { name: "Age", exact: true }).click();
  await expect(page.getByRole("columnheader", { name: "Age" })).toHaveAttribute("aria-sort", "descending");
  await inbox.press("7");
  await expect(inbox.rows.first()).toContainText("Recipient address rejected");
});

test(
  "the palette finds an issue, and the agent is asked about it and knows its last fix",
  { tag: "@slow" },
  async ({ page, fresh, account, inbox, chat }) => {
    const { token } = await init(fresh.dataDir);
    const server = await fresh.start();
    const { issue_id } = await (await server.call("/webhooks/sentry", token, declined())).json();
    await server.call("/api/v1/tools/update_issue", token, {
      issue_id,
      status: "resolved",
      note: "Renewed the merchant key",
    });
    await page.goto(`${server.url}/p/shop/issues`);
    await account.signIn();
    await expect(page.getByRole("heading", { name: "Nothing is open" })).toBeVisible();
    await page.getByRole("button", { name: "Commands" }).click();
    await page.keyboard.type("declined");
    await expect(page.getByRole("option", { name: /^CardDeclined/ })).toHaveAttribute("aria-selected", "true");
    await inbox.press("Enter");
    await page.getByRole("link", { name: "Ask the agent" }).click();
    await expect(page.getByRole("textbox").last()).toHaveValue(new RegExp(`issue ${issue_id}`));
    await page.getByRole("textbox").last().press("Enter");
    await expect(chat.answer).toContainText("It was fixed: Renewed the merchant key");
  },
);
