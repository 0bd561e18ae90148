import { declined, diskFull } from "@/testing/events";
import { cliJson, init, OWNER } from "@/testing/product";
import { expect, test } from "./fixtures";
import { openPage } from "./pages/top-bar";

const MARKUP = '<img src="/inert" onerror="console.log(1)"> **bold** [link](/inert)';

async function openBoard(page, fresh, account) {
  const { token } = await init(fresh.dataDir);
  const other = await init(fresh.dataDir, { email: "other@example.com", project: "Other" });
  const server = await fresh.start();
  const open = (path) => page.goto(`${server.url}/p/shop/${path}`);
  await open("board");
  await account.signIn();
  await expect(page.getByRole("link", { name: "Connect an agent" })).toBeVisible();
  async function tool(name, input, as = token) {
    const response = await server.call(`/api/v1/tools/${name}`, as, input);
    expect(response.status).toBe(200);
    return (await response.json()).rows[0];
  }
  const send = async (event) => (await (await server.call("/webhooks/sentry", token, event)).json()).issue_id;
  return { open, tool, send, settled: () => server.settled(token), otherToken: other.token };
}

test(
  "a task crosses the board by itself as agents work, and people steer it and verify what was found",
  { tag: "@slow" },
  async ({ page, context, fresh, account, board }) => {
    const { open, tool, otherToken } = await openBoard(page, fresh, account);
    const title = `Trace ${MARKUP}`;
    await board.draft({ Title: title, Description: MARKUP, "Depends on": "999" });
    await board.create();
    await expect(board.form.getByRole("alert")).toContainText("no task 999");
    await board.form.getByLabel("Depends on").clear();
    await board.create();
    await expect(board.task.getByRole("region", { name: "Description" })).toContainText(MARKUP);

    await test.step("the focus and what is being typed outlast each move", async () => {
      await board.row("Pending", title).focus();
      const { task_id } = await tool("claim_next_task", { agent: "scout" });
      await expect(board.row("In progress", title)).toContainText(/scout.*lease ends in.*attempt 1 of 3/);
      await expect(board.row("In progress", title)).toBeFocused();
      await board.draft({ Title: "Write it up", "Depends on": String(task_id) });
      await tool("update_task_status", { task_id, agent: "scout", status: "in_progress", lease_seconds: 1 });
      await expect(board.row("Pending", title)).toContainText("attempt 1 of 3 used");
      await expect(board.form.getByLabel("Depends on")).toBeFocused();
      await board.create();
      await expect(board.row("Pending", "Write it up")).toContainText(`waits for task ${task_id}`);

      await tool("claim_next_task", { agent: "analyst" });
      const by = { agent: "analyst", task_id, confidence: 0.8 };
      await tool("add_finding", { ...by, topic: "Cause", content: `The disk is full. ${MARKUP}` });
      await tool("add_finding", { ...by, topic: "Reach", content: "Only customers in Norway" });
      await tool("send_message", { from: "analyst", to: "all", content: MARKUP });
      await tool("update_task_status", { task_id, agent: "analyst", status: "completed", result: MARKUP });
      await expect(board.row("Completed", title)).toContainText(/analyst.*took/);
    });

    await test.step("a person raises, cancels and retries a task", async () => {
      await board.task.getByLabel("Priority").selectOption("urgent");
      await board.task.getByRole("button", { name: "Set priority" }).click();
      await expect(board.row("Pending", "Write it up")).toContainText("urgent");
      await board.confirm(board.task.getByRole("button", { name: "Cancel task" }));
      await expect(board.row("Failed", "Write it up")).toContainText(`Cancelled by ${OWNER.email}`);
      await board.task.getByRole("button", { name: "Try again" }).click();
      await expect(board.row("Pending", "Write it up")).toBeVisible();
      await page.getByRole("combobox", { name: "Agent" }).selectOption("analyst");
      await expect(board.row("Pending", "Write it up")).toBeHidden();
      await board.row("Completed", title).click();
      await expect(board.task).toContainText(/scout let its lease run out.*analyst completed it.*The disk is full/);
      await expect(page.getByRole("main").locator("img, strong, a[href$=inert]")).toHaveCount(0);
    });

    await test.step("findings are searched, verified and removed, and all of it is counted and logged", async () => {
      await board.openTab("Findings");
      await board.finding("Reach").getByRole("button", { name: "Verify" }).click();
      await board.finding("Reach").getByRole("button", { name: "Take back mark" }).click();
      await expect(board.finding("Reach")).not.toContainText("Verified by");
      await board.confirm(board.finding("Reach").getByRole("button", { name: "Remove" }));
      await expect(board.finding("Reach")).toBeHidden();
      await page.getByLabel("Search findings").fill("no storage space left");
      await page.keyboard.press("Enter");
      await page.waitForURL(/q=no/);
      await board.finding("Cause").getByRole("button", { name: "Verify" }).click();
      await expect(board.finding("Cause")).toContainText(`${MARKUP} Verified by ${OWNER.email}`);

      await board.openTab("Agents");
      await expect(page.getByRole("row", { name: /^analyst 0 1 0 0 .*s 1 1/ })).toBeVisible();
      await expect(page.getByRole("row", { name: /^scout 0 0 0 1/ })).toBeVisible();
      await expect(page.getByRole("list", { name: "messages" })).toContainText(MARKUP);
      await open("settings/audit");
      await page.getByRole("navigation", { name: "Area" }).getByRole("link", { name: "Board" }).click();
      await expect(page.getByRole("list", { name: "entries" })).toContainText(
        /owner@example.com verified a finding.*analyst \(token .*\) completed a task.*SentryLens took back a task/,
      );
    });

    await test.step("a person frees a task of what it waits for, and marks it as done", async () => {
      const first = await tool("create_task", { title: "First" });
      const { task_id } = await tool("create_task", { title: "By hand", depends_on: [first.task_id] });
      await open(`board?task=${task_id}`);
      await board.task.getByRole("textbox", { name: "Depends on" }).clear();
      await board.task.getByRole("button", { name: "Set dependencies" }).click();
      await expect(board.row("Pending", "By hand")).toContainText("ready");
      await board.task.getByRole("button", { name: "Mark as done" }).click();
      await expect(board.row("Completed", "By hand")).toBeVisible();
    });

    await test.step("a wrong address is ignored, another tenant's task is not found, and a viewer only reads", async () => {
      const { task_id } = await tool("create_task", { title: "Theirs" }, otherToken);
      expect((await open(`board?task=${task_id}`)).status()).toBe(404);
      const invited = ["user", "add", "viewer@example.com", "--role", "viewer", "--project", "shop"];
      const { invitation_url } = await cliJson([...invited, "--data-dir", fresh.dataDir]);
      await context.clearCookies();
      await account.join(invitation_url, "The viewer");
      await open("board?task=x&list=all&page=0&issue=99999999999&type=%00");
      for (const [column, name] of [
        ["Pending", "Write it up"],
        ["Completed", title],
      ]) {
        await board.row(column, name).click();
        await expect(board.task.getByRole("heading", { name })).toBeVisible();
        await expect(page.getByRole("main").getByRole("button")).toHaveCount(0);
      }
      await expect(page.getByRole("main").getByRole("link", { name: "Settings" })).toBeHidden();
    });
  },
);

test(
  "an issue shows what was seen before, who works on it, and what the rule had Investigate find",
  { tag: "@slow" },
  async ({ page, fresh, account, board }) => {
    const { open, tool, send, settled } = await openBoard(page, fresh, account);
    const part = (name) => page.getByRole("region", { name });
    await tool("add_document", {
      name: "disks.md",
      content: `# Disks\n\n## No space left on device\n\nOSError: the disk is full. ${MARKUP}\n\n\`\`\`sh\ndu -sh /var/invoices\n\`\`\``,
    });
    await tool("remember", { key: "cause/disk", content: "OSError, no space left on device: old invoices fill it." });
    const unknown = await send(declined());
    await tool("create_task", { title: "Ask the bank", issue_id: unknown });
    const { task_id } = await tool("claim_next_task", { agent: "scout" });
    await board.setRule("A task for the built-in Investigate");
    const known = await send(diskFull());
    await board.openTab("Tasks");
    await board.row("Completed", `Investigate new issue ${known}`).click();
    await settled();

    await board.task.getByRole("link", { name: `Issue ${known}:` }).click();
    await expect(part("Seen before")).toContainText("old invoices fill it");
    await part("Seen before").getByText("Show all").click();
    await expect(part("Seen before").getByRole("group", { name: "code" })).toHaveText("du -sh /var/invoices");
    await expect(part("Seen before").locator("img, a[href$=inert]")).toHaveCount(0);
    await expect(page.getByRole("link", { name: "Disks › No space" })).toHaveAttribute("href", /#section-\d+$/);
    await expect(part("Work under way")).toBeHidden();
    await board.finding("What fails").getByRole("button", { name: "Verify" }).click();
    await expect(board.finding("What fails")).toContainText(`Verified by ${OWNER.email}`);
    await page
      .getByRole("group", { name: "Investigation" })
      .getByRole("link", { name: /^task \d+$/ })
      .click();
    await expect(board.task).toContainText("SentryLens completed it");

    await open(`issues/${unknown}`);
    await expect(part("Work under way")).toContainText(/scout is working on task \d+, Ask the bank/);
    await expect(part("Seen before")).toHaveCount(0);
    await expect(part("Findings")).toHaveCount(0);
    await tool("update_task_status", { task_id, agent: "scout", status: "completed", result: "The bank was down" });
    await page.reload();
    await expect(part("Finished tasks")).toContainText("The bank was down");

    await page.setViewportSize({ width: 390, height: 800 });
    await openPage(page, "Releases");
    await expect(page.getByRole("button", { name: "More pages" })).toContainText("Releases");
  },
);
