import { declined, exportFailed } from "@/testing/events";
import { init } from "@/testing/product";
import { expect, test } from "./fixtures";

test(
  "an issue's page shows all that its event holds, and how a similar issue was fixed",
  { tag: "@slow" },
  async ({ page, fresh, account, inbox }) => {
    const { token } = await init(fresh.dataDir);
    const server = await fresh.start();
    const send = async (event) => (await (await server.call("/webhooks/sentry", token, event)).json()).issue_id;
    const open = (id) => page.goto(`${server.url}/p/shop/issues/${id}`);
    const part = (name) => page.getByRole("region", { name });

    const event = declined("checkout", {
      breadcrumbs: { values: [{ category: "cart", message: "added socks" }] },
      request: { method: "POST", url: "https://shop.example/pay" },
      contexts: { runtime: { name: "CPython", version: "3.13.1" } },
    });
    const { values } = event.exception;
    Object.assign(values[0].stacktrace.frames[1], { context_line: "gateway.charge(amount)", vars: { amount: "1999" } });
    for (const name of ["post_charge", "read_answer"])
      values[0].stacktrace.frames.push({ filename: "vendor/gateway.py", function: name, lineno: 3, in_app: false });
    values.unshift({ type: "GatewayTimeout", value: "no answer" });
    await open(await send(event));
    await account.signIn();
    await expect(part("Stack trace")).toContainText(
      /2 library frames.*charge_card.*gateway\.charge\(amount\).*1999.*Caused by GatewayTimeout/,
    );
    await expect(part("Stack trace").getByText("post_charge").first()).toBeHidden();
    await expect(part("Breadcrumbs")).toContainText("added socks");
    await expect(part("Request")).toContainText("https://shop.example/pay");
    await expect(part("Contexts")).toContainText("CPython");

    await open(await send(exportFailed("invoices")));
    await expect(async () => {
      await inbox.press("r");
      await expect(page.getByRole("dialog")).toBeVisible({ timeout: 500 });
    }).toPass();
    await page.keyboard.type("Gave the archive more room");
    await inbox.press("Enter");
    await expect(inbox.outcome).toHaveText(/^Resolved issue/);
    const later = await send(exportFailed("customers"));
    await expect(async () => {
      await open(later);
      await expect(part("Seen before")).toContainText(/invoices.*Gave the archive more room/, {
        timeout: 1000,
      });
    }).toPass();
    await expect(part("Similar issues")).toContainText(/invoices.*Resolved/);
    await expect(page.getByText("Gave the archive more room")).toHaveCount(1);
  },
);
