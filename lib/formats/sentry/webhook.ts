import { z } from "zod";
import { parseInput } from "@/lib/errors";
import type { Event } from "../event";
import { idField, isRecord, lenient, messageField, nameField } from "../fields";
import { readSdkEvent } from "./sdk-event";

/** It becomes a link, so it must be a web address. */
const webUrl = lenient(z.url({ protocol: /^https?$/ }).max(2000));
const name = lenient(nameField);

export interface SentryIssue {
  id: string;
  url?: string;
  shortId?: string;
  /** Only where the webhook is about the issue itself. */
  status?: "open" | "resolved" | "ignored" | "regressed";
}

/** What Sentry has to tell. A resource that we have no use for has neither. */
export interface SentryHook {
  event?: Event;
  /** The event only sums up the issue, and gives way to a real one. */
  isSummary?: boolean;
  issue?: SentryIssue;
}

export const summaryIdOf = (sentryId: string) => `sentry-issue-${sentryId}`;

const sentryId = idField.pipe(z.string().min(1).max(100));
const embeddedSchema = z.object({ issue_id: lenient(sentryId), issue_url: name, web_url: webUrl });

function readEmbedded(given: Record<string, unknown>, receivedAt: Date): SentryHook {
  const { issue_id, issue_url, web_url } = embeddedSchema.parse(given);
  const id = issue_id ?? /\/issues\/(\d{1,30})\//.exec(web_url ?? issue_url ?? "")?.[1];
  return {
    event: readSdkEvent(JSON.stringify(given), { receivedAt }),
    issue: id === undefined ? undefined : { id, url: web_url?.replace(/events\/[^/]*\/?(?:\?.*)?$/, "") },
  };
}

const issueHookSchema = z.object({
  action: z.string(),
  data: z.object({
    issue: z.object({
      id: sentryId,
      shortId: name,
      title: lenient(messageField),
      culprit: name,
      level: name,
      platform: name,
      status: name,
      substatus: name,
      lastSeen: name,
      web_url: webUrl,
      permalink: webUrl,
      metadata: lenient(z.object({ type: name, value: lenient(messageField) })),
    }),
  }),
});

const STATUS_AFTER: Record<string, SentryIssue["status"]> = {
  resolved: "resolved",
  archived: "ignored",
  ignored: "ignored",
  unresolved: "open",
};

function readIssueHook(body: unknown, receivedAt: Date): SentryHook {
  const { action, data } = parseInput(issueHookSchema, body);
  const { id, shortId, title, culprit, level, platform, substatus, lastSeen, metadata, ...links } = data.issue;
  const after = Object.hasOwn(STATUS_AFTER, action) ? STATUS_AFTER[action] : undefined;
  const status = after === "open" && substatus === "regressed" ? "regressed" : after;
  const issue: SentryIssue = { id, shortId, status, url: links.web_url ?? links.permalink };
  if (action !== "created" && after !== "open") return { issue };

  const summary = {
    event_id: summaryIdOf(id),
    timestamp: lastSeen,
    level,
    platform,
    culprit,
    ...(metadata?.type ? { exception: [metadata] } : { message: title }),
    fingerprint: ["Sentry issue", id],
  };
  const notes = ["Sentry sent only a summary of this issue. Its first full event will take this one's place."];
  const event = readSdkEvent(JSON.stringify(summary), { receivedAt });
  return { issue, isSummary: true, event: { ...event, environment: undefined, notes } };
}

const anObject = z.looseObject({});
const errorHookSchema = z.object({ data: z.object({ error: anObject }) });
const alertHookSchema = z.object({ data: z.object({ event: anObject }) });

/** A webhook of the integration platform. Only the header `Sentry-Hook-Resource` says what it is about. */
export function readPlatformHook(resource: string, body: unknown, receivedAt: Date): SentryHook {
  if (resource === "error") return readEmbedded(parseInput(errorHookSchema, body).data.error, receivedAt);
  if (resource === "event_alert") return readEmbedded(parseInput(alertHookSchema, body).data.event, receivedAt);
  return resource === "issue" ? readIssueHook(body, receivedAt) : {};
}

export const isLegacyHook = (body: unknown) => isRecord(body) && isRecord(body.event) && !("event_id" in body);

const legacyHookSchema = z.object({ id: lenient(sentryId), url: webUrl, event: anObject });

/** A webhook of the legacy plugin, whose `id` and `url` are the issue's. */
export function readLegacyHook(body: unknown, receivedAt: Date): SentryHook {
  const { id, url, event } = parseInput(legacyHookSchema, body);
  return { ...readEmbedded(event, receivedAt), issue: id === undefined ? undefined : { id, url } };
}
