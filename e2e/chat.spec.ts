import { lastToolResult, refusal } from "@/testing/stand-in/anthropic";
import { expect, test } from "./fixtures";

test("an answer streams after its tool call, links what it cites, and outlives a restart", async ({
  page,
  signedIn: shop,
  model,
  chat,
  browse,
}) => {
  const rest = Promise.withResolvers();
  model.reply = (request) => {
    const result = lastToolResult(request);
    if (!result) return { tool: "list_clusters", input: { since: "6h", limit: 3 } };
    return {
      text: [
        "The checkout has run out of connections",
        rest.promise,
        `: see cluster ${JSON.parse(result).rows[0].cluster_id}.`,
      ],
    };
  };
  await chat.open();
  await chat.ask("What broke tonight?");

  await expect(chat.toolCall("list_clusters").getByRole("row")).toHaveCount(4);
  await expect(chat.answer).toContainText(/run out of connections$/);
  rest.resolve();
  await expect(chat.conversations.first()).toHaveText("What broke tonight?");

  const address = page.url();
  await page.goto("about:blank");
  await shop.start(model.env);
  await page.goto(address);
  await expect(chat.toolCall("list_clusters")).toContainText("QueuePool limit");
  await chat.answer.getByRole("link", { name: /^cluster \d+$/ }).click();
  await expect(browse.list).toContainText("500 events");
});

test("stopping an answer hangs up on the model and keeps what was said", async ({ page, signedIn: _, model, chat }) => {
  model.reply = () => ({ text: ["Let me think", new Promise(() => {})] });
  const { abandoned } = model;
  await chat.open();
  await chat.ask("What broke today?");
  await expect(chat.answer).toHaveText("Let me think");
  await chat.stop();
  await expect(page.getByLabel("Question")).toBeFocused();
  await expect(chat.answer).toContainText("This answer was stopped.");
  await expect.poll(() => model.abandoned).toBe(abandoned + 1);

  await expect(async () => {
    await page.reload();
    await expect(chat.answer).toHaveText(/^Let me thinkThis answer was stopped\..* 4 out · ≈ \$/, { timeout: 1000 });
  }).toPass({ timeout: 30_000 });

  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("button", { name: "Delete this conversation" }).click();
  await expect(chat.conversations.filter({ hasText: "What broke today?" })).toHaveCount(0);
});

test("a question from an error's panel shows the provider's failure and its remedy", async ({
  page,
  signedIn: _,
  model,
  chat,
}) => {
  model.reply = () => refusal(402, "billing_error", "no credit left");
  await page.getByRole("link", { name: "Ask the agent" }).click();
  await expect(page.getByLabel("Question")).toHaveValue(/How do I fix error `\w+`\?/);
  await chat.ask();
  await expect(page.getByRole("log").getByRole("alert")).toHaveText([/no credit left.*billing page/]);
  const banner = page.getByRole("status").filter({ hasText: "A model cannot be used" });
  await expect(banner).toContainText("out of credit");

  model.reply = () => ({ text: ["Back."] });
  await chat.ask("And now?");
  await expect(banner).toBeHidden();
});
