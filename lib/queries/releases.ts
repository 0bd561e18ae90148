import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, empty, type Sql, sql, type Transaction } from "@/lib/db/client";
import { RELEASE } from "@/lib/search/tags";
import { type KnownRelease, lineOf, sourceOf } from "@/lib/workflow/release-order";

const DEPLOYS_SHOWN = 20;
const deploys = { orderBy: { id: "desc" }, take: DEPLOYS_SHOWN } as const;

/** Whoever may record releases may read them back. */
const projectOf = (scope: Scope) => allowedProject(scope, scope.rights.includes("release") ? "release" : "read");

/** The newest first, each with its latest deploys. */
export function listReleases(scope: Scope, limit: number) {
  const where = { projectId: projectOf(scope) };
  return db().release.findMany({ where, include: { deploys }, orderBy: { id: "desc" }, take: limit });
}

export function findRelease(scope: Scope, version: string) {
  const where = { projectId_version: { projectId: projectOf(scope), version } };
  return db().release.findUnique({ where, include: { deploys } });
}

/** SQL for when the release aliased `r` went out: its first deploy or event, or else when it was made. */
export const releaseDate = sql`coalesce(least(r.first_seen, (SELECT min(finished_at) FROM deploys WHERE release_id = r.id)), r.released_at, r.created_at)`;

/** Enough to find the newest of any program. */
const RELEASES_COMPARED = 2000;

/** The named releases, or else the latest. */
export function knownReleases(tx: Transaction, projectId: number, versions?: string[]): Promise<KnownRelease[]> {
  return tx.$queryRaw`
    SELECT version, sources, least(created_at, ${releaseDate}) AS "startedAt", ARRAY(SELECT environment FROM deploys WHERE release_id = r.id) AS "deployedTo"
    FROM releases r WHERE project_id = ${projectId} ${versions ? sql`AND version = ANY(${versions}::text[])` : empty}
    ORDER BY id DESC LIMIT ${versions?.length ?? RELEASES_COMPARED}`;
}

/** The releases of each issue's earliest and latest events that named one. */
export async function releasesOfIssues(tx: Transaction, issueIds: number[]) {
  const rows = await tx.$queryRaw<{ id: number; first: string; last: string }[]>`
    SELECT issue_id AS id, (array_agg(value ORDER BY first_seen, value))[1] AS first, (array_agg(value ORDER BY last_seen DESC, value DESC))[1] AS last
    FROM issue_tags WHERE issue_id = ANY(${issueIds}::int[]) AND key = ${RELEASE} GROUP BY 1`;
  return new Map(rows.map(({ id, ...releases }) => [id, releases]));
}

/** For each issue, the releases of its program in the environment of its latest event, given one of them. */
export async function linesOfIssues(tx: Transaction, projectId: number, versions: Map<number, string>) {
  if (versions.size === 0) return new Map<number, KnownRelease[]>();
  const latest = await tx.$queryRaw<({ id: number } & Parameters<typeof sourceOf>[0])[]>`
    SELECT own.id, service, details->>'platform' AS platform, details->>'environment' AS environment
    FROM unnest(${[...versions.keys()]}::int[]) AS own (id), LATERAL (SELECT * FROM events WHERE issue_id = own.id ORDER BY "timestamp" DESC LIMIT 1) e`;
  const releases = await knownReleases(tx, projectId);
  return new Map(latest.map((event) => [event.id, lineOf(releases, versions.get(event.id) ?? "", sourceOf(event))]));
}

/** SQL for rows of `issue_id` and `version`, for each issue whose very first event named a release. */
export function firstReleaseOf(projectId: number): Sql {
  return sql`SELECT DISTINCT ON (t.issue_id) t.issue_id, t.value AS version FROM issue_tags t JOIN issues began ON began.id = t.issue_id
    WHERE t.project_id = ${projectId} AND t.key = ${RELEASE} AND t.first_seen <= began.first_seen ORDER BY t.issue_id, t.value`;
}

/** How many issues began in each release. */
export async function countBrought(scope: Scope): Promise<Map<string, number>> {
  const rows = await db().$queryRaw<{ version: string; count: number }[]>`
    SELECT version, count(*)::int FROM (${firstReleaseOf(projectOf(scope))}) f GROUP BY 1`;
  return new Map(rows.map(({ version, count }) => [version, count]));
}

export interface BundleRow {
  id: number;
  release: string;
  dist: string;
  createdAt: Date;
  scripts: number;
  /** The first few, by address. */
  shown: { url: string; debugId: string | null; hasMap: boolean }[];
}

const SCRIPTS_SHOWN = 200;

/** Uploads of source maps, the newest first. */
export function listBundles(scope: Scope, limit: number): Promise<BundleRow[]> {
  return db().$queryRaw`
    SELECT id, release, dist, created_at AS "createdAt", (SELECT count(*)::int FROM scripts WHERE bundle_id = b.id) AS scripts, (
      SELECT coalesce(json_agg(s), '[]') FROM (
        SELECT url, debug_id AS "debugId", map_checksum IS NOT NULL AS "hasMap" FROM scripts WHERE bundle_id = b.id ORDER BY url LIMIT ${SCRIPTS_SHOWN}
      ) s
    ) AS shown
    FROM bundles b WHERE project_id = ${allowedProject(scope, "read")} ORDER BY id DESC LIMIT ${limit}`;
}
