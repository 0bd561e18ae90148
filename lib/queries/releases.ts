import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";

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
