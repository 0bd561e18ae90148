import { openEmbedded } from "@/lib/db/embedded";
import { init, NOWHERE, OWNER } from "@/testing/product";
import { expect, test } from "./fixtures";

const MARKUP = `![x](${NOWHERE}/x.png) <img src="${NOWHERE}/y.png"> <script>console.log("ran")</script>`;

test(
  "an entry is added, compared, rolled back, saved from a lost update and forgotten",
  { tag: "@slow" },
  async ({ page, fresh, account, memory }) => {
    const { token } = await init(fresh.dataDir);
    const server = await fresh.start();
    const remember = (key, content) => server.call("/api/v1/tools/remember", token, { key, content, agent: "crew" });
    const questions = [];
    page.on("dialog", (dialog) => questions.push(dialog.message()) && dialog.accept());
    await page.goto(`${server.url}/p/shop/memory?kind=x&page=-1&from=y`);
    await account.signIn();

    await memory.press("Add entry");
    await memory.field("Key").fill("owner/payments");
    await page.getByLabel("Kind").last().selectOption("owner");
    await memory.field("Content").fill("Payments belongs to the red team.\nPage them.");
    await memory.press("Save");
    await memory.press("Edit");
    await memory.field("Content").fill("Payments belongs to the green team.\nPage them.");
    await remember("owner/payments", "Payments belongs to the blue team.\nPage them.");
    await remember("markup", MARKUP);
    await memory.press("Save");
    await expect(memory.entry).toContainText(/crew.* wrote version 2:.*blue team.*Not saved/s);
    await expect(memory.field("Content")).toHaveValue(/green team/);
    await page.getByLabel("Replace version 2").check();
    await memory.press("Save");
    await expect(memory.versions).toHaveText([/Version 3.*green/, /Version 2.*blue/, /Version 1.*red/]);
    await expect(memory.entry.getByRole("deletion")).toHaveText(["blue"]);

    await memory.compare(1, 2);
    await expect(memory.entry.getByRole("deletion")).toHaveText(["red"]);
    await expect(memory.entry.getByRole("insertion")).toHaveText(["blue"]);
    await memory.press("Roll back to version 1");
    await expect(memory.versions.first()).toHaveText(/Version 4.*restores 1.*red/);

    await memory.entries.getByText("markup").click();
    await expect(memory.entry).toContainText(MARKUP);
    await expect(page.getByRole("main").locator("img, script")).toHaveCount(0);
    await memory.search("who is in charge of payments?");
    await expect(memory.entries.first()).toContainText("owner/payments");
    await memory.press("Forget");
    await expect(memory.entries).toHaveText([/markup/]);
    expect(questions.at(-1)).toContain("Chats that quoted it keep their words");
  },
);

test(
  "a conversation and its proposals are private until shared, and a viewer only reads",
  { tag: "@slow" },
  async ({ page, context, fresh, account, memory, model }) => {
    const { token } = await init(fresh.dataDir);
    let server = await fresh.start();
    const turns = [
      { role: "user", content: "Who owns the ledger?" },
      { role: "assistant", content: `The finance team. ${MARKUP}` },
      ...Array.from({ length: 30 }, (_, index) => ({ role: "user", content: `Ping ${index}` })),
    ];
    await server.call("/api/v1/tools/append_conversation", token, { conversation: "thread", turns });
    // A model reads only conversations that are over.
    await server.stop();
    const database = await openEmbedded(fresh.dataDir, "a test");
    await database.pool.query("UPDATE conversations SET updated_at = updated_at - interval '1 hour'");
    await database.close();
    const entities = [
      { key: "owner/ledger", kind: "owner", content: "The finance team owns the ledger." },
      { key: "ping", kind: "fact", content: "They ping." },
    ];
    model.reply = () => ({ text: [JSON.stringify({ entities })] });
    server = await fresh.start(model.env);

    const open = (path) => page.goto(`${server.url}/p/shop/${path}`);
    async function become(email) {
      await context.clearCookies();
      await page.goto(`${server.url}/sign-in`);
      await account.signIn({ ...OWNER, email });
      await account.arrive();
    }
    page.on("dialog", (dialog) => void dialog.accept());
    await open("settings/team");
    await account.signIn();
    const invitation = await account.invite("viewer@example.com", "viewer");
    await open("memory/settings");
    await page.getByLabel("Propose entries").check();
    await memory.press("Save");
    await expect(page.getByText("Saved", { exact: true })).toBeVisible();
    await expect(async () => {
      await open("memory/proposals");
      await expect(memory.tab("Proposals (2)")).toBeVisible({ timeout: 1000 });
    }).toPass();
    await memory.proposals.first().getByRole("button", { name: "Accept" }).click();
    await expect(memory.tab("Proposals (1)")).toBeVisible();

    await context.clearCookies();
    await account.join(invitation, "The viewer");
    await open("memory");
    await expect(memory.entry).toContainText(/finance team owns.*Proposed by a model/);
    await expect(memory.control(/Add entry|Edit|Forget|Settings|Proposals \(/)).toHaveCount(0);
    await memory.tab("Conversations").click();
    await expect(page.getByText("No conversations yet")).toBeVisible();
    expect((await open("memory/conversations?id=1")).status()).toBe(404);

    await become(OWNER.email);
    await open("memory/conversations?id=1&since=soon");
    await expect(memory.conversations).toHaveText([/Who owns the ledger\?.*private.*32 turns/]);
    await memory.press("2 later turns");
    await expect(memory.turns).toHaveText([/Ping 28/, /Ping 29/]);
    await memory.press("Share with the team");
    await expect(memory.control("Make private")).toBeVisible();

    await become("viewer@example.com");
    await open("memory/conversations?until=2001-01-01");
    await memory.press("Show all conversations");
    await expect(memory.conversations).toHaveText([/shared/]);
    await memory.search("finance");
    await memory.conversations.getByText("Agent: The finance team").click();
    await expect(memory.turns.first()).toContainText("[Image: x] <img");
    await memory.press("1 earlier turn");
    await expect(memory.turns.first()).toContainText("Who owns the ledger?");
    await expect(memory.control(/Make private|Delete/)).toHaveCount(0);
    await memory.tab("Proposals (1)").click();
    await expect(memory.proposals).toHaveCount(1);
    await expect(memory.proposals.getByRole("button")).toHaveCount(0);

    await become(OWNER.email);
    await open("memory/proposals");
    await memory.press("Reject");
    await expect(page.getByText("No proposal is waiting")).toBeVisible();
    await open("memory/conversations");
    await memory.press("Delete");
    await expect(page.getByText("No conversations yet")).toBeVisible();
  },
);
