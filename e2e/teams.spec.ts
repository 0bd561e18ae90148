import { declined } from "@/testing/events";
import { cliJson, freePort, init, OWNER, serve, until } from "@/testing/product";
import { startMailServer } from "@/testing/receivers";
import { expect, test } from "./fixtures";
import { startIdentityProvider } from "./identity-provider";

test(
  "each role is invited by link, and is offered and allowed only what it may do",
  { tag: "@slow" },
  async ({ page, context, fresh, account, inbox }) => {
    const { token } = await init(fresh.dataDir);
    const server = await fresh.start();
    const { issue_id } = await (await server.call("/webhooks/sentry", token, declined())).json();
    const open = (path) => page.goto(`${server.url}/p/shop/${path}`);
    const user = (...args) => cliJson(["user", ...args, "--data-dir", fresh.dataDir]);
    await open("settings/team");
    await account.signIn();
    const links = {};
    for (const role of ["viewer", "member", "admin"]) links[role] = await account.invite(`${role}@example.com`, role);

    const offers = {
      [`issues/${issue_id}`]: "Resolve",
      start: "Use a token instead",
      alerts: "Add destination",
      "settings/team": "Invite",
      "settings/senders": "Revoke Default",
      "settings/data": "Delete project",
    };
    async function powers() {
      const offered = [];
      for (const [path, name] of Object.entries(offers)) {
        await open(path);
        if (await page.getByRole("button", { name, exact: true }).isVisible()) offered.push(name);
      }
      const { status } = await page.evaluate(
        async (body) => ({ status: (await fetch("/api/v1/tools/update_issue", { method: "POST", body })).status }),
        JSON.stringify({ issue_id, note: "Seen" }),
      );
      return [offered.length, offered.at(-1), status];
    }
    const found = { owner: await powers() };
    for (const role of ["viewer", "member", "admin"]) {
      await context.clearCookies();
      await account.join(links[role], `The ${role}`);
      found[role] = await powers();
    }
    expect(found).toEqual({
      viewer: [0, undefined, 403],
      member: [2, "Use a token instead", 200],
      admin: [5, "Revoke Default", 200],
      owner: [6, "Delete project", 200],
    });

    await test.step("a page that was opened under a higher role can no longer act", async () => {
      await open("issues");
      await inbox.start();
      await user("role", "admin@example.com", "viewer");
      await inbox.answer("r", "");
      await expect(inbox.outcome).toHaveText(
        "This takes the role member or higher, and yours is viewer. Ask an admin.",
      );
      await open("settings/audit");
      await expect(page.getByRole("heading", { name: "Your role does not open this page" })).toBeVisible();
      await user("remove", "admin@example.com");
      await page.goto(server.url);
      await expect(page.getByRole("heading", { name: "You are in no organization" })).toBeVisible();
    });

    await test.step("the command line resets the owner's password, and the audit log has it all", async () => {
      await page.goto((await user("reset-password", OWNER.email)).reset_url);
      await page.getByLabel("New password").fill("another password");
      await inbox.press("Enter");
      await page.waitForURL(/overview/);
      await open("settings/audit");
      await expect(page.getByRole("list", { name: "entries" })).toContainText(
        /reset their password.*the command line removed a member.*viewer@example.com joined as viewer.*invited/,
      );
    });

    await test.step("an owner makes another organization, switches back, and deletes the project", async () => {
      await open("settings/team");
      await page.getByLabel("Name of a new one").fill("Side");
      await inbox.press("Enter");
      await account.arrive();
      await page.getByRole("button", { name: "Project: Side" }).click();
      await page.getByRole("group", { name: "Shop" }).getByRole("link").click();
      await page.waitForURL(/shop\/overview/);
      await open("settings/data");
      await page.getByLabel("Type its name").fill("Shop");
      await inbox.press("Enter");
      await expect(page.getByText("Errors and logs sent to default")).toBeVisible();
      expect((await server.call("/errors", token)).status).toBe(401);
    });
  },
);

test(
  "single sign-on lets in members and the invited only, and a password can be reset by mail",
  { tag: "@slow" },
  async ({ page, context, fresh, account }) => {
    await init(fresh.dataDir);
    const port = await freePort();
    const [provider, mail] = [await startIdentityProvider(`http://127.0.0.1:${port}`), await startMailServer()];
    const { url } = (fresh.server = await serve(fresh.dataDir, { port, env: { ...provider.env, ...mail.env } }));
    async function atProvider(email) {
      await page.getByLabel("Who").fill(email);
      await page.keyboard.press("Enter");
      await page.waitForURL(`${url}/**`);
    }
    async function signInAs(email, path = "") {
      await context.clearCookies();
      await page.goto(url + path);
      await page.getByRole("button", { name: "Continue with Acme" }).click();
      await atProvider(email);
    }
    try {
      await signInAs(OWNER.email, "/p/shop/settings/team");
      const links = [];
      for (const name of ["invited", "unverified", "by-password"])
        links.push(await account.invite(`${name}@example.com`, "member"));

      await signInAs("stranger@example.com");
      await expect(account.refusal).toContainText("no account or invitation");
      await signInAs("unverified@example.com");
      await expect(account.refusal).toContainText("has not verified");
      await signInAs("invited@example.com");
      await account.arrive();
      await expect(page.getByRole("button", { name: "Project: Shop" })).toBeVisible();

      await test.step("an account that a link made is connected only by someone who is signed in to it", async () => {
        const email = "by-password@example.com";
        await context.clearCookies();
        await account.join(links[2], "By password");
        await signInAs(email);
        await expect(account.refusal).toContainText("Sign in with its password");

        await context.clearCookies();
        await page.getByRole("link", { name: "Forgot it?" }).click();
        await page.waitForURL(/reset-password/);
        await page.getByLabel("Email").fill(email);
        await page.keyboard.press("Enter");
        await until("the mail", () => mail.mails.length > links.length);
        await page.goto(/http\S+/.exec(mail.mails.at(-1).text)[0]);
        await page.getByLabel("New password").fill("another password");
        await page.keyboard.press("Enter");
        await account.arrive();

        await page.goto(`${url}/p/shop/account`);
        await page.getByRole("button", { name: "Connect" }).click();
        await atProvider(email);
        await expect(page.getByText("This account is connected to Acme.")).toBeVisible();
        await signInAs(email);
        await account.arrive();
        await expect(page.getByRole("button", { name: "Project: Shop" })).toBeVisible();
      });
    } finally {
      provider.close();
      mail.close();
    }

    await account.signOut();
    await page.getByRole("button", { name: "Continue with Acme" }).click();
    await expect(account.refusal).toContainText("does not answer");
    await account.signIn();
    await account.arrive();
    await expect(page.getByRole("button", { name: "Project: Shop" })).toBeVisible();
  },
);
