import type { DestinationKind } from "@/lib/db/generated/enums";

export const DESTINATION_KINDS: Record<DestinationKind, { name: string; hint: string }> = {
  slack: { name: "Slack", hint: "The URL of an incoming webhook, from a Slack app's Incoming Webhooks." },
  discord: { name: "Discord", hint: "From the channel's settings, under Integrations, Webhooks." },
  teams: { name: "Teams", hint: "The URL of a workflow that posts to a channel when a webhook request is received." },
  email: { name: "Email", hint: "Email addresses, with commas between." },
  webhook: { name: "Webhook", hint: "Any URL. It gets JSON, signed as Standard Webhooks describes." },
};
