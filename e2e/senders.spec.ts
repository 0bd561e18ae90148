import { TEST_MESSAGE } from "@/lib/snippets";
import { run } from "@/testing/clients";
import { init } from "@/testing/product";
import { expect, test } from "./fixtures";

const shopScript = (dsn) => `import * as Sentry from "@sentry/browser";
import { checkout } from "./checkout";

Sentry.init({ dsn: "${dsn}", release: "shop@1.2.0" });
Sentry.setUser({ email: "ada@example.com" });
document.querySelector("#pay").addEventListener("click", function pay() {
  Sentry.logger.warn("The cart has a line without a price");
  void Sentry.flush();
  checkout();
});`;

test(
  "a site changes its DSN, uploads its maps, and sees where every event went",
  { tag: "@slow" },
  async ({ page, fresh, account, browse, senders, webShop }) => {
    const { token } = await init(fresh.dataDir);
    const server = await fresh.start();
    const open = (path) => page.goto(`${server.url}/p/shop/${path}`);
    const shopErrors = async () =>
      (await (await server.call("/errors", token)).json()).errors.filter(
        ({ error_type }) => error_type === "TypeError",
      );
    async function pay(expected) {
      await webShop.visit();
      await webShop.visitor.getByRole("button", { name: "Pay" }).click();
      await expect.poll(shopErrors).toHaveLength(expected);
      return shopErrors();
    }

    await open("start");
    await account.signIn();
    const dsn = await senders.code("DSN").textContent();

    await test.step("the browser snippet works as copied, and the page lights up", async () => {
      await webShop.build(await senders.snippet("Browser"));
      await expect(page.getByText("Waiting for the first event")).toBeVisible();
      await webShop.visit();
      await expect(page.getByText("1 error received")).toBeVisible();
      await page.getByRole("status").getByRole("link", { name: "See the issues" }).click();
      await expect(page.getByRole("table", { name: "Issues" })).toContainText(TEST_MESSAGE);
    });

    await open("start");
    const upload = await senders.uploadCommand();
    const runUpload = (command) => run(webShop.folder, ["sh", "-ec", command], { env: { npm_config_offline: "true" } });

    await test.step("an error that comes before its map says so, and resolves once that is uploaded", async () => {
      await webShop.build(shopScript(dsn));
      await runUpload(upload.replace(/.*sourcemaps upload.*/, ""));
      const [{ error_id }] = await pay(1);
      await open(`browse?error=${error_id}`);
      await expect(browse.part("Stack trace")).toContainText(/No source map with the debug id \S+ has been uploaded/);

      await runUpload(upload);
      await page.reload();
      await expect(browse.part("Stack trace")).toContainText(
        /Cart\.total src\/cart\.ts:10.*return first\.price!\.cents.*pay src\/main\.ts:9/,
      );
      await expect(browse.part("Stack trace")).not.toContainText("No source map");
      await expect(browse.part("Breadcrumbs")).toContainText("button#pay");
      await expect(browse.part("User")).toContainText("ada@example.com");
      await expect(browse.part("Request")).toContainText(webShop.url);
    });

    await test.step("the error and the log record of its trace lead to each other", async () => {
      await expect(async () => {
        await page.reload();
        await browse.part("In the same trace").getByText("without a price").click({ timeout: 1000 });
      }).toPass();
      await expect(browse.part("Raw lines")).toContainText("without a price");
      await browse.part("In the same trace").getByText("TypeError").click();
      await expect(browse.part("Stack trace")).toContainText("src/cart.ts:10");
    });

    await test.step("a new build opens no new issue, and nothing is fetched from the site", async () => {
      await webShop.build(shopScript(dsn), 4);
      await runUpload(upload);
      const [second, first] = await pay(2);
      expect(second.issue_id).toBe(first.issue_id);
      await open(`browse?error=${second.error_id}`);
      await expect(browse.part("Stack trace")).toContainText("Cart.total src/cart.ts:14");
      expect(webShop.requests.filter((path) => path !== "/favicon.ico")).toEqual(
        Array(3).fill(["/", "/main.js"]).flat(),
      );
    });

    await test.step("a key for another origin is refused, as is a revoked one, and the intake page says why", async () => {
      await open("settings/senders");
      const key = new URL(await senders.addKey("Storefront", { "Allowed origins": "shop.example" })).username;
      const sendFromShop = () =>
        webShop.visitor.evaluate(
          (url) => fetch(url, { method: "POST", body: "{}\n" }).then(({ headers }) => headers.get("x-sentry-error")),
          `${server.url}/api/1/envelope/?sentry_key=${key}`,
        );
      expect(await sendFromShop()).toContain(`does not allow ${webShop.url}`);
      await senders.revoke("Storefront");
      expect(await sendFromShop()).toContain("was revoked");

      await open("start/intake");
      await expect(senders.outcome("Refused")).toContainText(`does not allow ${webShop.url}`);
      await expect(senders.outcome("Refused")).toContainText("Revoked key");
      await expect(senders.outcome("Accepted")).toContainText("3 errors");
      await expect(senders.outcome("Dropped")).toContainText("session report");
    });

    await test.step("a flood is counted whole, and the pages say that it was sampled", async () => {
      await open("settings/senders");
      await senders.sampleFloodsAbove(100);
      // So many that the rate is passed even if a minute ends in between.
      const send = () =>
        fetch(`${server.url}/api/1/store/?sentry_key=${new URL(dsn).username}`, {
          method: "POST",
          body: '{"message": "Queue is full"}',
        });
      await Promise.all(Array.from({ length: 250 }, send));
      await open("start/intake");
      await senders.outcome("Sampled issues").getByRole("link", { name: "Queue is full" }).click();
      const reach = page.getByRole("region", { name: "Reach" });
      await expect(reach).toContainText(/250, \d+ of them stored/);
      await reach.getByRole("link", { name: "250" }).click();
      await expect(browse.list).toContainText(/250 events.*This is a sample/s);
    });
  },
);
