/** Set by our server on every request, because a layout cannot otherwise know where to return after sign-in. */
export const REQUESTED_PATH_HEADER = "x-sentrylens-path";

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

function withQuery(path: string, query: object): string {
  const pairs = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

export const links = {
  project: (slug: string) => `/p/${slug}`,
  browse: (slug: string, selection: BrowseSelection = {}) => withQuery(`/p/${slug}/browse`, selection),
  chat: (slug: string, query: { c?: string; ask?: string } = {}) => withQuery(`/p/${slug}/chat`, query),
  start: (slug: string) => `/p/${slug}/start`,
  settings: (slug: string) => `/p/${slug}/settings`,
  api: (slug: string) => `/p/${slug}/api`,
  signIn: (next?: string) => withQuery("/sign-in", { next }),
};
