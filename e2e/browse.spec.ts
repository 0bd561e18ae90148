import { sentryEvent } from "@/testing/events";
import { expect, test } from "./fixtures";

test(
  "from a cluster to an issue to an error, with the selection in the address",
  { tag: "@slow" },
  async ({ page, signedIn: _, browse }) => {
    await browse.clusters.filter({ hasText: "GatewayException" }).click();
    await expect(browse.list.getByRole("application")).toBeVisible();
    await browse.issues.filter({ hasText: "refund" }).click();
    await expect(browse.errors).toHaveCount(23);
    await page.keyboard.press("j");
    await expect(page).toHaveURL(/cluster=\d+&issue=\d+&error=\w+/);

    await page.reload();
    await expect(browse.errors.nth(1)).toHaveAttribute("aria-current", "true");
    await expect(browse.part("Details")).toContainText(new URL(page.url()).searchParams.get("error"));
    await expect(browse.part("Stack trace")).toContainText(
      /Caused by java.net.http.HttpTimeoutException.*send GatewayClient.java:55culprit/,
    );

    await browse.part("Similar issues").getByRole("link").first().click();
    await expect(browse.detail).toContainText("did not answer the charge");
    await page.getByRole("link", { name: "Older events" }).click();
    await expect(browse.list).toContainText("51–100 of 175");
  },
);

test(
  "search finds an error that shares no word with the question, and says when nothing is close",
  { tag: "@slow" },
  async ({ page, signedIn: _, browse }) => {
    await browse.search("email bounced");
    await expect(browse.errors.first()).toContainText("Recipient address rejected");
    await expect(browse.detail).toContainText("Net::SMTPFatalError");

    await browse.search("banana bread");
    await expect(browse.list).toContainText("Nothing is close to “banana bread”");
    await page.getByRole("link", { name: "Clear the search" }).click();
    await expect(browse.list).toContainText("QueuePool limit");
  },
);

test(
  "a span narrows the chart to what is failing now, and an id in the search box opens it",
  { tag: "@slow" },
  async ({ page, signedIn: _, browse }) => {
    await expect(browse.clusters.filter({ hasText: "GatewayException" })).toHaveCount(1);
    await page.getByRole("navigation", { name: "Span" }).getByRole("link", { name: "24h" }).click();
    await expect(browse.clusters.filter({ hasText: "GatewayException" })).toHaveCount(0);
    await expect(browse.clusters.first()).toContainText("500");

    const id = new URL(await browse.errors.nth(5).getAttribute("href"), page.url()).searchParams.get("error");
    await browse.search(id);
    await expect(browse.part("Details")).toContainText(id);
  },
);

test("the page is rendered on the server", { tag: "@slow" }, async ({ page, signedIn: _ }) => {
  const html = (await (await page.request.get(page.url())).text()).replace(/<script.*?<\/script>/gs, "");
  expect(html).toMatch(/Clusters by size.*QueuePool limit.*with engine.begin\(\) as connection/s);
});

test("markup in an event stays text", { tag: "@slow" }, async ({ page, signedIn: { server, token }, browse }) => {
  const markup = '<img src=x onerror="throw new Error(1)">';
  await server.call(
    "/webhooks/sentry",
    token,
    sentryEvent(markup, markup, [markup], { event_id: markup, tags: { [markup]: markup } }),
  );
  await page.goto(`${server.url}/p/shop/browse?error=${encodeURIComponent(markup)}`);
  await expect(browse.detail.getByRole("heading", { level: 2 })).toHaveText(markup);
  await expect(page.getByRole("main").locator("img")).toHaveCount(0);
});

test("an address that leads nowhere says so", { tag: "@slow" }, async ({ page, signedIn: { server }, browse }) => {
  await page.goto(`${server.url}/p/shop/browse?cluster=99999&error=nope&page=x`);
  await expect(browse.list).toContainText("There is no cluster 99999");
  await expect(browse.detail).toContainText("There is no such event");
  await page.goto(`${server.url}/p/shop/browse?issue=99999`);
  await expect(page.getByText("There is no issue 99999")).toBeVisible();
});

test("a phone shows one pane at a time", { tag: "@slow" }, async ({ page, signedIn: _, browse }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await expect(browse.detail).toBeHidden();
  await browse.clusters.first().click();
  await browse.errors.first().click();
  await expect(browse.part("Stack trace")).toBeVisible();
  await expect(browse.list).toBeHidden();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test(
  "the theme follows the system until it is chosen, and the choice lasts",
  { tag: "@slow" },
  async ({ page, signedIn: _, account }) => {
    const [light, dark] = ["rgb(248, 248, 250)", "rgb(12, 13, 16)"];
    await expect(page.locator("body")).toHaveCSS("background-color", light);
    await page.emulateMedia({ colorScheme: "dark" });
    await expect(page.locator("body")).toHaveCSS("background-color", dark);
    await account.chooseTheme("light");
    await page.reload();
    await expect(page.locator("body")).toHaveCSS("background-color", light);
  },
);
