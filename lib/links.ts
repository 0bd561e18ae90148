/** Set by our server on every request, because a layout cannot otherwise know where to return after sign-in. */
export const REQUESTED_PATH_HEADER = "x-sentrylens-path";

/** Set by our server too: the IP address of the connection. */
export const ADDRESS_HEADER = "x-sentrylens-address";

/** Sent on `window` when another page is asked for. */
export const NAVIGATION_EVENT = "sentrylens:navigation";

export const BROWSE_SPANS = ["1h", "24h", "7d"] as const;

/** What is selected on the Browse page. */
export interface BrowseSelection {
  cluster?: number;
  issue?: number;
  error?: string;
  q?: string;
  page?: number;
  /** The span that the chart counts. */
  since?: (typeof BROWSE_SPANS)[number];
  /** How many clusters are listed. */
  top?: number;
}

export const LOG_SPANS = ["1h", "24h", "7d", "30d"] as const;

/** What is filtered and open on the Logs page. */
export interface LogsSelection {
  view?: "coverage";
  /** The least that is listed. */
  severity?: "warn" | "error";
  service?: string;
  /** One of `LOG_SPANS`, or a day in UTC such as 2026-03-01. */
  span?: string;
  text?: string;
  /** How many patterns are listed. */
  top?: number;
  /** The open pattern, by the id of its issue. */
  pattern?: number;
  page?: number;
  /** The open day of the coverage. */
  day?: string;
}

/** What is filtered on the Map page. */
export interface MapSelection {
  /** The least that is drawn. */
  severity?: "warn" | "error";
  span?: (typeof LOG_SPANS)[number];
}

/** What is open on the Grouping page, and on that of one issue. */
export interface GroupingSelection {
  suggestion?: number;
  /** The page of the suggestions. */
  page?: number;
  /** The page of the issue's fingerprints. */
  fingerprints?: number;
  /** How many corrections are listed. */
  history?: number;
  /** An issue that was looked up, to merge with. */
  with?: string;
}

/** A span back from now, or two moments in milliseconds since 1970. */
export interface RangeSelection {
  span?: (typeof LOG_SPANS)[number];
  from?: number;
  to?: number;
}

export const INBOX_SORTS = ["priority", "last_seen", "first_seen", "count", "users"] as const;
export type InboxSort = (typeof INBOX_SORTS)[number];

/** What the Inbox lists. With no range, it is all time. */
export interface InboxSelection extends RangeSelection {
  q?: string;
  sort?: InboxSort;
  meaning?: "on";
  page?: number;
}

export interface DocumentSelection {
  version?: number;
  /** The one that is cited. */
  section?: number;
  /** A long document is shown a part at a time: by default, the one with the section. */
  part?: number;
}

/** What is listed and open on the Memory page. */
export interface MemorySelection {
  q?: string;
  kind?: string;
  page?: number;
  key?: string;
  /** With no key, a new entry. */
  edit?: "on";
  /** The versions that are compared. */
  from?: number;
  to?: number;
}

export interface ConversationSelection {
  q?: string;
  /** Days in UTC, such as 2026-03-01. */
  since?: string;
  until?: string;
  id?: number;
  /** The turn after which the open one is shown. */
  after?: number;
}

export interface BoardSelection {
  type?: string;
  agent?: string;
  issue?: number;
  /** One status as a list, or the archive, instead of the columns. */
  list?: string;
  page?: number;
  task?: number;
}

export interface FindingSelection {
  q?: string;
  agent?: string;
  issue?: number;
  verified?: "yes" | "no";
  page?: number;
}

/** What is open on the Explore page. Opening it runs nothing. */
export interface ExploreSelection {
  sql?: string;
  /** What is typed for each parameter, as a JSON object. */
  params?: string;
  view?: "chart";
  /** The job of this query. */
  run?: number;
}

/** Servers and proxies refuse a long address, but are never sent its fragment. */
const inFragmentIfLong = (address: string) => (address.length > 3000 ? address.replace("?", "#") : address);

export function withQuery(path: string, query: object): string {
  const pairs = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

export const links = {
  project: (slug: string) => `/p/${slug}`,
  overview: (slug: string, range: RangeSelection = {}) => withQuery(`/p/${slug}/overview`, range),
  inbox: (slug: string, selection: InboxSelection = {}) => withQuery(`/p/${slug}/issues`, selection),
  issue: (slug: string, issueId: number, selection: RangeSelection & { event?: string } = {}) =>
    withQuery(`/p/${slug}/issues/${issueId}`, selection),
  releases: (slug: string, query: { version?: string; page?: number } = {}) => withQuery(`/p/${slug}/releases`, query),
  alerts: (slug: string) => `/p/${slug}/alerts`,
  deliveries: (slug: string, query: { page?: number } = {}) => withQuery(`/p/${slug}/alerts/deliveries`, query),
  team: (slug: string) => `/p/${slug}/settings/team`,
  data: (slug: string) => `/p/${slug}/settings/data`,
  audit: (slug: string, query: { area?: string; page?: number } = {}) => withQuery(`/p/${slug}/settings/audit`, query),
  models: (slug: string) => `/p/${slug}/settings/models`,
  usage: (slug: string, query: { days?: number } = {}) => withQuery(`/p/${slug}/settings/usage`, query),
  mcp: (slug: string) => `/p/${slug}/settings/mcp`,
  account: (slug: string) => `/p/${slug}/account`,
  invitation: (token: string) => withQuery("/invitation", { token }),
  resetPassword: (token?: string) => withQuery("/reset-password", { token }),
  browse: (slug: string, selection: BrowseSelection = {}) => withQuery(`/p/${slug}/browse`, selection),
  logs: (slug: string, selection: LogsSelection = {}) => withQuery(`/p/${slug}/logs`, selection),
  explore: (slug: string, selection: ExploreSelection = {}) =>
    inFragmentIfLong(withQuery(`/p/${slug}/explore`, selection)),
  map: (slug: string, selection: MapSelection = {}) => withQuery(`/p/${slug}/map`, selection),
  grouping: (slug: string, selection: GroupingSelection = {}) => withQuery(`/p/${slug}/grouping`, selection),
  issueGrouping: (slug: string, issueId: number, selection: GroupingSelection = {}) =>
    withQuery(`/p/${slug}/grouping/${issueId}`, selection),
  chat: (slug: string, query: { c?: string; ask?: string } = {}) => withQuery(`/p/${slug}/chat`, query),
  knowledge: (slug: string, query: { q?: string; page?: number } = {}) => withQuery(`/p/${slug}/knowledge`, query),
  document: (slug: string, id: number, { section, ...query }: DocumentSelection = {}) =>
    withQuery(`/p/${slug}/knowledge/${id}`, { ...query, section }) +
    (section === undefined ? "" : `#section-${section}`),
  memory: (slug: string, selection: MemorySelection = {}) => withQuery(`/p/${slug}/memory`, selection),
  conversations: (slug: string, selection: ConversationSelection = {}) =>
    withQuery(`/p/${slug}/memory/conversations`, selection),
  proposals: (slug: string) => `/p/${slug}/memory/proposals`,
  memorySettings: (slug: string) => `/p/${slug}/memory/settings`,
  board: (slug: string, selection: BoardSelection = {}) => withQuery(`/p/${slug}/board`, selection),
  findings: (slug: string, selection: FindingSelection = {}) => withQuery(`/p/${slug}/board/findings`, selection),
  agents: (slug: string, query: { span?: string; page?: number } = {}) => withQuery(`/p/${slug}/board/agents`, query),
  boardSettings: (slug: string) => `/p/${slug}/board/settings`,
  start: (slug: string, query: { for?: string } = {}) => withQuery(`/p/${slug}/start`, query),
  intake: (slug: string, query: { span?: (typeof LOG_SPANS)[number] } = {}) =>
    withQuery(`/p/${slug}/start/intake`, query),
  sourceMaps: (slug: string) => `/p/${slug}/start/source-maps`,
  original: (slug: string, errorId: string) =>
    withQuery(`/api/v1/errors/${encodeURIComponent(errorId)}/original`, { project: slug }),
  senders: (slug: string) => `/p/${slug}/settings/senders`,
  settings: (slug: string) => `/p/${slug}/settings`,
  /** `sample` is the id of a log record to try the rules on, or of an error to start a grouping rule from. */
  rules: (slug: string, query: { sample?: string } = {}) => withQuery(`/p/${slug}/settings/rules`, query),
  api: (slug: string) => `/p/${slug}/api`,
  signIn: (next?: string) => withQuery("/sign-in", { next }),
};
