import { OWNER } from "@/testing/product";
import { expect, test } from "./fixtures";
import { openPage } from "./pages/top-bar";

/** Does what the copied command would, without needing curl. */
function run(command) {
  const [url, header, body] = [...command.matchAll(/'([^']*)'/g)].map(([, quoted]) => quoted);
  return fetch(url, { method: "POST", headers: [header.split(": ")], body });
}

test("a newcomer sets up, sends an error, loads the demo and asks what broke", async ({
  page,
  context,
  fresh,
  account,
  browse,
  chat,
}) => {
  const server = await fresh.start();
  const link = /http\S+setup\S+/.exec(server.output())[0];

  await test.step("the one-time link makes the first account", async () => {
    await page.goto(server.url);
    await expect(page.getByRole("heading", { name: "There is no account yet" })).toBeVisible();
    await account.setUp(link, "My shop");
    await expect(page.getByText("Waiting for the first event")).toBeVisible();
    expect(await (await fetch(link)).text()).toContain("This link is used or expired");
  });

  await test.step("the webhook command works as copied, and with a token", async () => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.getByRole("button", { name: "Copy webhook command" }).click();
    expect(await (await run(await page.evaluate(() => navigator.clipboard.readText()))).json()).toMatchObject({
      cluster_id: -1,
    });
    await expect(page.getByText("1 error received")).toBeVisible();

    await page.getByRole("button", { name: "Use a token instead" }).click();
    const command = page.getByRole("group", { name: "webhook command" });
    await expect(command).toContainText("Bearer sl_");
    expect((await run(await command.textContent())).status).toBe(200);
  });

  await test.step("signing out and in again leads back to the page that was asked for", async () => {
    await account.signOut();
    await page.goto(`${server.url}/p/my-shop/browse?issue=1`);
    await account.signIn({ ...OWNER, password: "not the password" });
    await expect(account.refusal).toHaveText("The email or the password is wrong.");
    await expect(page.getByLabel("Email")).toHaveValue(OWNER.email);
    await account.signIn();
    await expect(page).toHaveURL(/browse\?issue=1$/);
    await expect(browse.part("Stack trace")).toContainText("charge shop/billing.py:88");
    await expect(browse.errors).toHaveCount(2);
  });

  await test.step("the demo loads beside the real errors, and its clusters form by themselves", async () => {
    await openPage(page, "Send events");
    await page.getByRole("button", { name: "Load demo data" }).click();
    await expect(page).toHaveURL(/demo-shop\/overview/);
    await expect(page.getByRole("region", { name: "Look here first" }).getByRole("listitem").first()).toContainText(
      /share traces.*checkout@3\.9\.0.*QueuePool/,
    );
    await page.getByRole("link", { name: "Browse", exact: true }).click();
    await expect(browse.clusters.first()).toContainText(/QueuePool limit.*500/);
  });

  await test.step("without a key, chat answers from the tools", async () => {
    await chat.open();
    await chat.ask("What broke in the last 6 hours?");
    await expect(chat.toolCall("list_clusters")).toContainText("QueuePool limit");
    await expect(chat.answer).toContainText("No language model is set up");
  });
});

test(
  "the demo fills an empty project without the embedding model, and a banner says what is missing",
  { tag: "@slow" },
  async ({ page, fresh, account, browse }) => {
    const server = await fresh.start({ SENTRYLENS_MODEL_DIR: `${fresh.dataDir}/no-model` });
    await account.setUp(/http\S+setup\S+/.exec(server.output())[0], "Offline");
    await page.getByRole("button", { name: "Load demo data" }).click();
    await expect(page).toHaveURL(/offline\/overview/);
    await expect(page.getByRole("status").filter({ hasText: "Search is by keyword" })).toContainText(
      "SENTRYLENS_MODEL_DIR",
    );
    await browse.search("deadlock");
    await expect(browse.list).toContainText("Closest issues by keyword");
    await expect(browse.errors).toHaveText([/deadlock detected/]);
  },
);
