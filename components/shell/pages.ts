import { links } from "@/lib/links";

/** Addresses by name, in the order of the top bar. */
export const mainPages = (slug: string, maySend: boolean) => ({
  Overview: links.overview(slug),
  Inbox: links.inbox(slug),
  Board: links.board(slug),
  Releases: links.releases(slug),
  Alerts: links.alerts(slug),
  Logs: links.logs(slug),
  Browse: links.browse(slug),
  Explore: links.explore(slug),
  Knowledge: links.knowledge(slug),
  Memory: links.memory(slug),
  Chat: links.chat(slug),
  Grouping: links.grouping(slug),
  Map: links.map(slug),
  ...(maySend ? { "Send events": links.start(slug) } : { Intake: links.intake(slug) }),
  API: links.api(slug),
  Settings: links.settings(slug),
});

export const settingsPages = (slug: string, isAdmin: boolean) => ({
  Access: links.settings(slug),
  Team: links.team(slug),
  MCP: links.mcp(slug),
  Usage: links.usage(slug),
  ...(isAdmin && {
    Models: links.models(slug),
    Senders: links.senders(slug),
    Rules: links.rules(slug),
    Data: links.data(slug),
    "Audit log": links.audit(slug),
  }),
});
