import { allowedProject, type Scope } from "@/lib/auth/scope";
import type { MapPoint } from "@/lib/clustering/map/lay-out";
import { boundsOf, layoutSchema, type Position, radiusOf, type Spot } from "@/lib/clustering/map/spots";
import { db, sql } from "@/lib/db/client";
import { decodeVector, encoded } from "@/lib/db/vector";
import { checkpoint } from "@/lib/progress";
import { listMapIssues, type MapFilter, type MapIssueRow } from "@/lib/queries/list-map-issues";
import { runtime } from "@/lib/runtime/current";
import { inTurn } from "@/lib/turns";

/** A request may wait behind one page. */
const VECTORS_PER_PAGE = 200;

export type MapIssue = Omit<MapIssueRow, "wholeCount"> & Position;

/** Each issue with the vector of its oldest embedded fingerprint, which stays the same as others join. */
async function readPoints(projectId: number, issueIds: number[]): Promise<MapPoint[]> {
  const points: MapPoint[] = [];
  for (let done = 0; done < issueIds.length; done += VECTORS_PER_PAGE) {
    const rows = await db().$queryRaw<{ issueId: number; count: number; vector: string }[]>`
      SELECT i.id AS "issueId", i.count, ${encoded(sql`oldest.vector`)} AS vector
      FROM issues i, LATERAL (
        SELECT e.vector FROM fingerprints f JOIN embeddings e ON e.fingerprint_id = f.id
        WHERE f.issue_id = i.id ORDER BY f.id LIMIT 1
      ) oldest
      WHERE i.project_id = ${projectId} AND i.id = ANY(${issueIds.slice(done, done + VECTORS_PER_PAGE)}::int[])`;
    points.push(...rows.map(({ vector, ...issue }) => ({ ...issue, vector: decodeVector(vector) })));
    await checkpoint({}, { step: "Reading vectors", done });
  }
  return points;
}

async function readLayout(projectId: number): Promise<Spot[]> {
  const stored = await db().mapLayout.findUnique({ where: { projectId } });
  return layoutSchema.catch([]).parse(stored?.spots);
}

function hasRoomFor(issues: MapIssueRow[], spots: Spot[]): boolean {
  const rooms = new Map(spots.map(({ issueId, room }) => [issueId, room]));
  return issues.every(({ id, wholeCount }) => radiusOf(wholeCount) <= (rooms.get(id) ?? 0));
}

/** One layout serves every filter, so that filtering takes dots away and does not move them. */
async function layoutFor(scope: Scope, issues: MapIssueRow[], limit: number): Promise<Spot[]> {
  const projectId = allowedProject(scope, "read");
  const stored = await readLayout(projectId);
  if (hasRoomFor(issues, stored)) return stored;

  return inTurn(`map ${projectId}`, async () => {
    const earlier = await readLayout(projectId);
    if (hasRoomFor(issues, earlier)) return earlier;
    const unfiltered = (await listMapIssues(scope, { limit })).issues;
    const ids = new Set([...issues, ...unfiltered].map(({ id }) => id));
    for (const { issueId } of earlier.toReversed()) if (ids.size < 2 * limit) ids.add(issueId);

    const spots = await runtime().mapThread.layOut({ points: await readPoints(projectId, [...ids]), earlier });
    await db().mapLayout.upsert({ where: { projectId }, create: { projectId, spots }, update: { spots } });
    return spots;
  });
}

/** The issues of highest score with their positions. `bounds` holds the whole layout, whatever the filter. */
export async function drawMap(scope: Scope, filter: MapFilter) {
  const { issues, total, waiting } = await listMapIssues(scope, filter);
  const spots = await layoutFor(scope, issues, filter.limit);
  const spotOf = new Map(spots.map((spot) => [spot.issueId, spot]));
  return {
    issues: issues.flatMap(({ wholeCount: _, ...issue }): MapIssue[] => {
      const spot = spotOf.get(issue.id);
      return spot ? [{ ...issue, x: spot.x, y: spot.y }] : [];
    }),
    bounds: boundsOf(spots.map(({ x, y, room }) => ({ x, y, radius: room }))),
    total,
    waiting,
  };
}
