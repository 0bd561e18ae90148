import { z } from "zod";
import { orNull } from "@/app/_lib/address";
import { countSchema, ignoring } from "@/lib/workflow/selection";
import type { OpenEvent } from "@/components/event/error-panel";
import type { Scope } from "@/lib/auth/scope";
import { rowIdTextSchema } from "@/lib/db/client";
import { BROWSE_SPANS, type BrowseSelection } from "@/lib/links";
import { countOverTime } from "@/lib/queries/count-over-time";
import { findNamedEvent } from "@/lib/queries/events-around";
import { explainEvent } from "@/lib/queries/explain-event";
import { getCluster } from "@/lib/queries/get-cluster";
import { type ErrorDetail, getError } from "@/lib/queries/get-error";
import { getPlacement } from "@/lib/queries/get-placement";
import { listClusters } from "@/lib/queries/list-clusters";
import { listEvents } from "@/lib/queries/list-events";
import { listIssues } from "@/lib/queries/list-issues";
import { listSentryIssues } from "@/lib/queries/list-sentry-issues";
import { traceOf } from "@/lib/queries/list-trace";
import { NOISE } from "@/lib/queries/noise";
import { findSimilar, LEAST_RELATED, searchErrors } from "@/lib/queries/search-errors";
import { readTime } from "@/lib/formats/time/moment";

export const CLUSTERS_SHOWN = 50;
export const ERRORS_PER_PAGE = 50;
const ISSUES_SHOWN = 50;
const MATCHES_SHOWN = 20;
const SIMILAR_SHOWN = 5;

export const selectionSchema: z.ZodType<BrowseSelection> = z.object({
  cluster: ignoring(rowIdTextSchema),
  issue: ignoring(rowIdTextSchema),
  error: ignoring(z.string().min(1)),
  q: ignoring(z.string().trim().min(1)),
  page: ignoring(countSchema),
  top: ignoring(countSchema),
  since: ignoring(z.enum(BROWSE_SPANS)),
});

async function loadCluster(scope: Scope, askedId: number, { issue: issueId, page = 1 }: BrowseSelection) {
  const cluster = askedId === NOISE ? undefined : await getCluster(scope, askedId).catch(orNull);
  if (cluster === null) return null;
  const clusterId = cluster?.clusterId ?? NOISE;
  const selected = { clusterId, issueId };
  const [issues, timeline, events] = await Promise.all([
    cluster ? listIssues(scope, { clusterId, limit: ISSUES_SHOWN }) : [],
    countOverTime(scope, selected),
    listEvents(scope, { ...selected, limit: ERRORS_PER_PAGE, offset: (page - 1) * ERRORS_PER_PAGE }),
  ]);
  return { cluster, issues, timeline, ...events };
}

async function loadSearch(scope: Scope, query: string) {
  const { by, matches } = await searchErrors(scope, query, MATCHES_SHOWN);
  return { by, matches: matches.filter(({ score }) => by === "keyword" || score >= LEAST_RELATED) };
}

async function loadEvent(scope: Scope, error: ErrorDetail): Promise<OpenEvent> {
  const [similar, explanation, trace, sentryIssues] = await Promise.all([
    findSimilar(scope, error, SIMILAR_SHOWN),
    explainEvent(scope, error),
    traceOf(scope, error),
    listSentryIssues(scope, error.issueId),
  ]);
  return { error, similar, explanation, trace, sentryIssues };
}

/** What a search names outright: an error's id, a trace id, "cluster 5" or "issue 7". */
export async function namedBy(scope: Scope, query: string): Promise<BrowseSelection | undefined> {
  const [, kind, id] = /^(cluster|issue) ?#?(\d{1,9})$/i.exec(query) ?? [];
  if (kind) return { [kind.toLowerCase()]: Number(id) };
  const event = await findNamedEvent(scope, query);
  return event && { error: event.errorId };
}

/** Fills in what the address leaves open: the largest cluster, and the first error in the list. */
export async function loadBrowse(scope: Scope, asked: BrowseSelection) {
  // Within a span a cluster may well have one event without being noise, so there all are listed.
  const since = asked.since && readTime(asked.since);
  const chart = await listClusters(scope, {
    order: "failuresFirst",
    since,
    withoutNoise: !since,
    limit: asked.top ?? CLUSTERS_SHOWN,
  });
  const askedError = asked.error === undefined ? undefined : await getError(scope, asked.error).catch(orNull);
  const search = asked.q === undefined ? undefined : await loadSearch(scope, asked.q);

  // An issue or an error says where it is now. A cluster in the same address may since have joined another.
  const placement = asked.issue === undefined ? askedError?.cluster : await getPlacement(scope, asked.issue);
  const clusterId = search ? undefined : (placement?.id ?? asked.cluster ?? chart.clusters[0]?.clusterId ?? NOISE);
  const chosen = clusterId === undefined ? undefined : await loadCluster(scope, clusterId, asked);

  const [first] = search?.matches ?? chosen?.errors ?? [];
  const error = askedError === undefined && first ? await getError(scope, first.errorId) : askedError;
  const open = error && (await loadEvent(scope, error));
  return { chart, search, clusterId: chosen?.cluster?.clusterId ?? clusterId, chosen, error, open };
}
