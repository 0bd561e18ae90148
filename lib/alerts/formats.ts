import { createHmac } from "node:crypto";
import { escapeMarkdown } from "@/lib/markdown";
import { shorten } from "@/lib/text";
import type { Message } from "./message";

// One message in the form of each destination. Only our own words and addresses are ever markup.

type Named = Message["alerts"][number];

const OPEN = "Open in SentryLens";
const COLOURS = { error: 0xe5565b, warn: 0xe6a526, info: 0xa4a7b5 };

const namedIn = ({ alerts, named }: Message) => alerts.slice(0, named);
const factsOf = ({ severity, service, detail }: Named) => [severity, service, detail].filter(Boolean).join(" · ");

/** A zero-width space keeps a chat from taking text for a mention or an address. */
const defused = (text: string) => text.replace(/@|:(?=\/\/)|\bwww(?=\.)/gi, "$&\u200b");

export function slackBody(message: Message) {
  const escaped = (text: string) =>
    defused(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const ours = (text: string) => ({ type: "mrkdwn", text, verbatim: true });
  const theirs = (text: string) => ({ type: "plain_text", text: escaped(text), emoji: false });
  return {
    // For the notification.
    text: escaped(message.heading),
    mrkdwn: false,
    unfurl_links: false,
    blocks: [
      ...namedIn(message).flatMap((alert) => [
        {
          type: "context",
          elements: [ours(`*<${alert.url}|${alert.label}>*`), theirs(`${message.project.name} · ${factsOf(alert)}`)],
        },
        { type: "section", text: theirs(alert.title) },
      ]),
      { type: "context", elements: [ours(`${message.more} <${message.url}|${OPEN}>`.trim())] },
    ],
  };
}

export function discordBody(message: Message) {
  const escaped = (text: string) =>
    escapeMarkdown(defused(text))
      .replace(/\\&/g, "&")
      .replace(/^[>#-]|:(?=\w+:)/g, "\\$&");
  return {
    content: `${escaped(message.heading)}\n${message.more} [${OPEN}](<${message.url}>)`,
    allowed_mentions: { parse: [] },
    // Within the 6,000 characters that all embeds may have together, even where every character is escaped.
    embeds: namedIn(message).map((alert) => ({
      title: alert.label,
      url: alert.url,
      color: COLOURS[alert.severity],
      description: escaped(alert.title),
      footer: { text: shorten(defused(factsOf(alert)), 300) },
    })),
  };
}

/** An Adaptive Card, for a webhook of the Workflows app. A text run, unlike a text block, is never read as Markdown. */
export function teamsBody(message: Message) {
  const run = (text: string, style: object = {}) => ({
    type: "TextRun",
    text: defused(text).replace(/[<{]/g, "$&\u200b"),
    ...style,
  });
  const block = (inlines: object[], style: object = {}) => ({ type: "RichTextBlock", inlines, ...style });
  const content = {
    type: "AdaptiveCard",
    version: "1.4",
    body: [
      block([run(message.project.name, { weight: "Bolder", size: "Medium" })]),
      ...namedIn(message).flatMap((alert) => [
        block([
          run(alert.label, { weight: "Bolder", selectAction: { type: "Action.OpenUrl", url: alert.url } }),
          run(` ${alert.title}`),
        ]),
        block([run(factsOf(alert), { isSubtle: true })], { spacing: "None" }),
      ]),
      ...(message.more ? [block([run(message.more)])] : []),
    ],
    actions: [{ type: "Action.OpenUrl", title: OPEN, url: message.url }],
  };
  return { type: "message", attachments: [{ contentType: "application/vnd.microsoft.card.adaptive", content }] };
}

export function mailOf(message: Message) {
  const entries = namedIn(message).map(
    (alert) => `${alert.label}: ${defused(alert.title)}\n${defused(factsOf(alert))}\n${alert.url}`,
  );
  return {
    // A reader would decode "=?utf-8?…?=" in a subject into whatever it spells.
    subject: message.heading.replaceAll("=?", "= ?"),
    text: [...entries, message.alerts.length > 1 && `${message.more} ${OPEN}: ${message.url}`.trim()]
      .filter(Boolean)
      .join("\n\n"),
  };
}

export function webhookBody({ id, project, heading, url, alerts }: Message) {
  return {
    id,
    type: alerts[0]?.kind === "test" ? "test" : "alert",
    project: project.slug,
    heading,
    url,
    alerts: alerts.map(({ kind, title, detail, severity, service, issueIds, clusterId, at, url }) => ({
      kind,
      title,
      detail,
      severity,
      service,
      issue_ids: issueIds,
      cluster_id: clusterId ?? null,
      began_at: at,
      url,
    })),
  };
}

export const SECRET_PREFIX = "whsec_";

/** As Standard Webhooks has them, so that its libraries can verify a message. The id stays the same across retries. */
export function signatureHeaders(id: string, body: string, secret: string): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  const signature = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  return { "webhook-id": id, "webhook-timestamp": timestamp, "webhook-signature": `v1,${signature}` };
}
