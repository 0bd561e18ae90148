import { renderToStaticMarkup } from "react-dom/server";
import Markdown from "react-markdown";
import { expect, test } from "vitest";
import { times } from "@/testing/events";
import { discordBody, slackBody, teamsBody } from "./formats";
import { messageOf } from "./message";

const HOSTILE =
  "<!channel> @everyone <@1> <at>All</at> [pay](https://evil.example) **b** `c` {{DATE()}}\r\n# Bcc: x@evil.example\u202e";

function messageWith(text, count = 1) {
  const alert = {
    kind: "new_issue",
    title: text,
    detail: text,
    service: text,
    severity: "error",
    issueIds: [7],
    at: "2026-03-01T10:00:00Z",
  };
  return messageOf(
    "id",
    { name: "Shop", slug: "shop" },
    times(count, () => alert),
    "http://lens.example",
  );
}

/** Every object in a body, at any depth. */
const partsOf = (value) =>
  value && typeof value === "object" ? [value, ...Object.values(value).flatMap(partsOf)] : [];

test("Slack gets event text only as escaped plain text", () => {
  const body = slackBody(messageWith(HOSTILE));
  const texts = partsOf(body).filter(({ text }) => typeof text === "string");
  expect(texts.filter(({ type }) => type === "mrkdwn").map(({ text }) => text)).toEqual([
    "*<http://lens.example/p/shop/issues/7|New issue>*",
    "<http://lens.example/p/shop/issues/7|Open in SentryLens>",
  ]);
  const theirs = texts.filter(({ type }) => type !== "mrkdwn").map(({ text }) => text);
  expect([theirs.length, body.mrkdwn]).toEqual([3, false]);
  for (const text of theirs) expect(text).toMatch(/^(?!.*(?:[<>\u202e]|@\w|:\/\/)).*&lt;!channel&gt;.*$/);
});

test("Discord may mention nobody, and its Markdown renders event text as it was", () => {
  const { allowed_mentions, embeds, content } = discordBody(messageWith(HOSTILE));
  expect(allowed_mentions).toEqual({ parse: [] });
  const rendered = (text) => renderToStaticMarkup(Markdown({ children: text }));
  expect(rendered(embeds[0].description)).toMatch(/^<p>[^<]*\[pay\][^<]*\*\*b\*\*[^<]*<\/p>$/);
  expect(rendered(content).match(/<\w+[^>]*>/g)).toEqual(["<p>", '<a href="http://lens.example/p/shop/issues/7">']);
});

test("Teams gets event text only in text runs, with no mention or date function left", () => {
  const holders = partsOf(teamsBody(messageWith(HOSTILE))).filter((part) =>
    Object.values(part).some((each) => typeof each === "string" && each.includes("evil")),
  );
  expect(holders.map(({ type }) => type)).toEqual(["TextRun", "TextRun"]);
  for (const { text } of holders) expect(text).not.toMatch(/<at>|\{\{|:\/\//);
});

test.each(["&", "*", "@", "😀"])("a thousand alerts full of %s fit each service's limits", (sign) => {
  const message = messageWith(sign.repeat(5000), 1000);
  const { content, embeds } = discordBody(message);
  expect(content).toContain("and 994 more");
  expect(content.length).toBeLessThanOrEqual(2000);
  expect(
    embeds.flatMap(({ title, description, footer }) => [title, description, footer.text]).join("").length,
  ).toBeLessThanOrEqual(6000);
  expect(Math.max(...partsOf(slackBody(message)).map(({ text }) => text?.length ?? 0))).toBeLessThanOrEqual(3000);
  expect(Buffer.byteLength(JSON.stringify(teamsBody(message)))).toBeLessThan(28_000);
});
