import { createHmac } from "node:crypto";
import { declined } from "@/testing/events";
import { init, OWNER } from "@/testing/product";
import { expect, test } from "./fixtures";
import { openPage } from "./pages/top-bar";

test("a token is shown once, works within its scopes, and can be revoked", async ({ page, signedIn: { server } }) => {
  await openPage(page, "Settings");
  await page.getByLabel("Token name").fill("Grafana");
  await page.getByRole("button", { name: "Create token" }).click();
  const token = await page.getByRole("group", { name: "new token" }).textContent();
  expect([
    (await server.call("/errors", token)).status,
    (await server.call("/webhooks/sentry", token, {})).status,
  ]).toEqual([200, 403]);

  await page.reload();
  expect(await page.content()).not.toContain(token);
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: "Revoke Grafana" }).click();
  await expect(page.getByText("Grafana")).toBeHidden();
  expect((await server.call("/errors", token)).status).toBe(401);
});

test("a new project starts empty, and the switcher leads back", async ({ page, signedIn: _ }) => {
  await openPage(page, "Settings");
  await page.getByLabel("Project name").fill("Billing");
  await page.getByRole("button", { name: "Create project" }).click();
  await expect(page.getByText("Errors and logs sent to Billing")).toBeVisible();
  await page.getByRole("link", { name: "Browse", exact: true }).click();
  await expect(page.getByText("No events have arrived yet")).toBeVisible();

  await page.getByRole("button", { name: "Project: Billing" }).click();
  await page.getByRole("link", { name: "Shop", exact: true }).click();
  await expect(page.getByRole("region", { name: "Look here first" })).toContainText("QueuePool limit");
});

test(
  "a grouping rule starts from an error, shows what it would change, and groups what comes next",
  { tag: "@slow" },
  async ({ page, fresh, account, rules }) => {
    const { token } = await init(fresh.dataDir);
    const server = await fresh.start();
    const send = async (service) => {
      const response = await server.call("/webhooks/sentry", token, declined("checkout", { tags: { service } }));
      return response.json();
    };
    const before = [await send("north"), await send("south")];
    expect(before[0].issue_id).not.toBe(before[1].issue_id);

    await page.goto(`${server.url}/p/shop/settings/rules?sample=${before[0].error_id}`);
    await account.signIn();
    await expect(rules.field("Exception type 1")).toHaveValue("CardDeclined");
    await expect(rules.field("Frame's function 1")).toHaveValue("charge_card");
    await rules.field("Fingerprint 1").fill("{{ kind }}");
    await expect(rules.field("Fingerprint 1")).toHaveAccessibleDescription(/\{\{ kind }}.*transaction/);
    await rules.field("Fingerprint 1").fill("declined cards");
    await rules.add("grouping rule");
    await rules.field("Frame's file 2").fill("vendor/*");
    await rules.field("Action 2").selectOption("Ignore the frames");
    await expect(rules.previewOf("What would change")).toContainText(/Matches 2 events in 2 issues.*Matches nothing/);
    await expect(rules.issuesThat("Would come together")).toHaveCount(2);
    await rules.field("Lines to try").fill(JSON.stringify(declined()));
    await expect(rules.previewOf("Your lines")).toContainText(/fingerprint.*declined cards/);

    await rules.save();
    await expect(rules.previewOf("What would change")).toContainText("none would get another fingerprint");
    await page.reload();
    await expect(rules.field("Action 2")).toHaveValue("ignore");
    await expect(rules.field("Action 3")).toBeHidden();
    const after = [await send("north"), await send("south")];
    expect(after[0].issue_id).toBe(after[1].issue_id);
  },
);

test("a session reaches its own projects only, from our own pages only, until it signs out", async ({
  page,
  context,
  signedIn: { server, dataDir },
  account,
}) => {
  await init(dataDir, { email: "neighbour@example.com", project: "Next door" });
  const cookie = (await context.cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  const statusOf = async (path, headers, body) =>
    (
      await fetch(server.url + path, {
        headers: { cookie, ...headers },
        redirect: "manual",
        ...(body && { method: "POST", body }),
      })
    ).status;

  expect([await statusOf("/errors?project=shop"), await statusOf("/errors?project=next-door")]).toEqual([200, 404]);
  for (const name of [
    "overview",
    "issues",
    "issues/list",
    "issues/values",
    "releases",
    "alerts",
    "settings/team",
    "browse",
    "chat",
    "start",
    "settings",
    "api",
  ])
    expect(await statusOf(`/p/next-door/${name}`)).toBe(404);
  const search = (origin) => statusOf("/errors/search", { origin }, '{"query": "pool"}');
  expect([await search(server.url), await search("http://127.0.0.1:1")]).toEqual([200, 403]);

  await account.signOut();
  expect([await statusOf("/errors"), await statusOf("/api/chat", {}, "{}"), await statusOf("/p/shop/browse")]).toEqual([
    401, 401, 307,
  ]);
  await expect(page).toHaveURL(/sign-in/);
});

test("the API page shows each route's fields", async ({ page, signedIn: _ }) => {
  await openPage(page, "API");
  const route = page.getByRole("group").filter({ hasText: "/errors/search" });
  await route.getByText("Search errors by meaning").click();
  await expect(route.getByText("top_k")).toBeVisible();
});

test(
  "an owner changes a rule, the webhook secret, retention and their password, and erases a user",
  { tag: "@slow" },
  async ({ page, fresh, account }) => {
    const { token } = await init(fresh.dataDir);
    const server = await fresh.start();
    const open = (path) => page.goto(`${server.url}/p/shop/${path}`);
    const press = (name, within = page) => within.getByRole("button", { name, exact: true }).click();
    for (const name of ["ada", "bob"])
      await server.call("/webhooks/sentry", token, declined("checkout", { user: { email: `${name}@example.com` } }));
    page.on("dialog", (dialog) => dialog.accept());

    await open("alerts");
    await account.signIn();
    const rule = page.getByRole("listitem", { name: "Threshold" });
    await rule.getByText("Change").click();
    await rule.getByLabel("Events", { exact: true }).fill("70");
    await press("Save", rule);
    await expect(rule).toContainText("An issue has 70 events in 5 minutes");

    await openPage(page, "Settings");
    const address = await page.getByRole("group", { name: "webhook address" }).textContent();
    const copySecret = async () => {
      await page.getByRole("button", { name: "Copy webhook secret" }).click();
      return page.evaluate(() => navigator.clipboard.readText());
    };
    const statusWith = async (secret) => {
      const body = JSON.stringify(declined());
      const headers = { "sentry-hook-signature": createHmac("sha256", secret).update(body).digest("hex") };
      return (await fetch(address, { method: "POST", body, headers })).status;
    };
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    const old = await copySecret();
    await press("Replace the secret");
    await expect(page.getByText("Saved")).toBeVisible();
    await page.reload();
    await expect.poll(copySecret).not.toBe(old);
    expect([await statusWith(old), await statusWith(await copySecret())]).toEqual([401, 200]);

    await page.getByRole("link", { name: "Data", exact: true }).click();
    await page.getByLabel("Days").fill("30");
    await press("Save");
    await expect(page.getByText("Saved")).toBeVisible();
    await page.getByLabel("Their id").fill("bob@example.com");
    await press("Find their data");
    await press("Erase");
    await expect(page.getByText("Erased, with 1 event.")).toBeVisible();
    await page.reload();
    await expect(page.getByLabel("Days")).toHaveValue("30");
    await expect(page.getByText("2 events stored")).toBeVisible();

    await open("account");
    const password = "a much longer passphrase";
    await page.getByLabel("Current password").fill(OWNER.password);
    await page.getByLabel("New password").fill(password);
    await press("Change password");
    await expect(page.getByText("You are signed out everywhere else")).toBeVisible();
    await account.signOut();
    await account.signIn({ ...OWNER, password });
    await account.arrive();
  },
);
