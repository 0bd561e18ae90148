import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, empty, sql } from "@/lib/db/client";
import { RELEASE } from "@/lib/search/tags";
import { storable } from "@/lib/text";
import { firstReleaseOf, linesOfIssues, releaseDate } from "./releases";
import { currentIssueId } from "./selection";

export interface ReleaseChanges {
  version: string;
  at: Date;
  commit: string | null;
  environments: string[];
  events: number;
  /** Ids of issues. Routine log patterns are left out. */
  brought: number[];
  fixed: number[];
  cameBack: number[];
}

/** The release in which each resolved issue was fixed. One that waits for the next release has none until that is out. */
async function fixesOf(projectId: number): Promise<Map<string | undefined, { id: number }[]>> {
  const issues = await db().issue.findMany({
    where: { projectId, status: "resolved", resolvedRelease: { not: null } },
    select: { id: true, resolvedRelease: true, inNextRelease: true },
  });
  const waiting = issues.flatMap(({ id, inNextRelease, resolvedRelease }) =>
    inNextRelease && resolvedRelease ? [[id, resolvedRelease] as const] : [],
  );
  const lines = await linesOfIssues(db(), projectId, new Map(waiting));
  return Map.groupBy(issues, ({ id, resolvedRelease, inNextRelease }) => {
    if (!inNextRelease) return resolvedRelease ?? undefined;
    const line = lines.get(id) ?? [];
    const place = line.findIndex(({ version }) => version === resolvedRelease);
    return place < 0 ? undefined : line[place + 1]?.version;
  });
}

/** Releases, the latest first, with what each brought, what it fixed, and what came back in it. */
export async function listReleaseChanges(scope: Scope, page: { limit: number; offset?: number; version?: string }) {
  const projectId = allowedProject(scope, "read");
  const rows = await db().$queryRaw<(Omit<ReleaseChanges, "fixed"> & { total: number })[]>`
    WITH firsts AS MATERIALIZED (
      SELECT version, array_agg(issue_id) AS ids FROM (${firstReleaseOf(projectId)}) f JOIN issues i ON i.id = issue_id
      WHERE i.kind = 'error' OR i.severity > 'info' GROUP BY 1
    ), returns AS MATERIALIZED (
      SELECT details->>'release' AS version, array_agg(DISTINCT ${currentIssueId(sql`a.issue_id`)}) AS ids
      FROM activities a WHERE project_id = ${projectId} AND kind = 'regressed' AND undone_at IS NULL GROUP BY 1
    )
    SELECT r.version, r.at, r.commit, r.total, coalesce(firsts.ids, '{}') AS brought, coalesce(returns.ids, '{}') AS "cameBack",
      ARRAY(SELECT DISTINCT environment FROM deploys WHERE release_id = r.id ORDER BY 1) AS environments,
      (SELECT coalesce(sum(count), 0)::float8 FROM issue_tags WHERE project_id = ${projectId} AND key = ${RELEASE} AND value = r.version) AS events
    FROM (
      SELECT r.*, ${releaseDate} AS at, count(*) OVER ()::int AS total FROM releases r
      WHERE project_id = ${projectId} ${page.version === undefined ? empty : sql`AND version = ${storable(page.version)}`}
      ORDER BY at DESC, id DESC LIMIT ${page.limit} OFFSET ${page.offset ?? 0}
    ) r LEFT JOIN firsts USING (version) LEFT JOIN returns USING (version) ORDER BY r.at DESC, r.id DESC`;
  const fixes = await fixesOf(projectId);
  const releases = rows.map(({ total: _, ...row }): ReleaseChanges => ({
    ...row,
    fixed: (fixes.get(row.version) ?? []).map(({ id }) => id),
  }));
  return { releases, total: rows[0]?.total ?? 0 };
}
