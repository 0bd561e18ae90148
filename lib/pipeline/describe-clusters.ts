import { markOf, type Member, rarityAmong, sharedTitle } from "@/lib/clustering/describe";
import { exemplarOf } from "@/lib/clustering/exemplar";
import type { Nameable } from "@/lib/clustering/labels";
import { sql, type Transaction } from "@/lib/db/client";
import { decodeVector } from "@/lib/db/vector";
import { fingerprintsOf } from "./oldest-first";
import { adapterOf, issueVector } from "./stored-vectors";

/** A cluster is described by its busiest issues, against a sample of its namesakes and of the project's clusters. */
const MEMBERS = 24;
const NAMESAKES = 30;
const BACKGROUND = 200;

interface Outdated {
  id: number;
  exemplarId: number;
  issues: number;
}

/** A description lasts until its exemplar leaves or is retitled, or the cluster has doubled or halved. */
function outdatedAmong(tx: Transaction, clusterIds: number[]): Promise<Outdated[]> {
  return tx.$queryRaw`
    SELECT c.id, c.exemplar_issue_id AS "exemplarId", now.issues
    FROM unnest(${clusterIds}::int[]) AS wanted, LATERAL (SELECT * FROM clusters WHERE id = wanted LIMIT 1) c,
      LATERAL (SELECT count(*)::int AS issues FROM issues WHERE cluster_id = c.id) now
    WHERE now.issues >= 2 * c.described_issues OR 2 * now.issues <= c.described_issues
      OR (SELECT cluster_id <> c.id OR title <> c.described_title FROM issues WHERE id = c.exemplar_issue_id) IS NOT false`;
}

async function chooseTitles(tx: Transaction, projectId: number, clusters: Outdated[]) {
  const rows = await tx.$queryRaw<(Member & { id: number; clusterId: number; vector: string | null })[]>`
    SELECT i.id, c.id AS "clusterId", i.title, i.service, i.places, i.count,
      CASE WHEN c.issues > 1 THEN ${issueVector(await adapterOf(tx, projectId))} END AS vector
    FROM jsonb_to_recordset(${JSON.stringify(clusters)}::jsonb) AS c (id int, "exemplarId" int, issues int), LATERAL (
      SELECT * FROM issues WHERE cluster_id = c.id ORDER BY id = c."exemplarId" DESC, count DESC, id LIMIT ${MEMBERS}
    ) i`;
  const membersOf = Map.groupBy(
    rows.map(({ vector, ...row }) => ({ ...row, vector: vector ? decodeVector(vector) : [] })),
    ({ clusterId }) => clusterId,
  );
  return clusters.flatMap(({ id, exemplarId, issues }) => {
    const members = membersOf.get(id) ?? [];
    const incumbent = members.find((member) => member.id === exemplarId);
    const exemplar = exemplarOf(members, incumbent);
    return exemplar ? [{ id, issues, members, exemplar, title: sharedTitle(exemplar.title, members) }] : [];
  });
}

async function describeAnew(tx: Transaction, projectId: number, clusters: Outdated[]): Promise<void> {
  const titled = await chooseTitles(tx, projectId, clusters);
  const rows = titled.map(({ id, issues, exemplar, title }) => ({ id, issues, exemplar: exemplar.id, title }));
  const ids = rows.map(({ id }) => id);
  await tx.$executeRaw`
    WITH new AS (
      SELECT * FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS r (id int, issues int, exemplar int, title text)
    ), anchored AS (
      INSERT INTO cluster_anchors (cluster_id, fingerprint_id)
      SELECT new.id, f.id FROM new, LATERAL (SELECT id FROM ${fingerprintsOf(sql`new.exemplar`)} LIMIT 1) f
      ON CONFLICT (cluster_id) DO UPDATE SET fingerprint_id = excluded.fingerprint_id
    )
    UPDATE clusters c SET title = new.title, exemplar_issue_id = new.exemplar, described_issues = new.issues,
      model_label = CASE WHEN c.title = new.title THEN c.model_label END, summary = CASE WHEN c.title = new.title THEN c.summary END,
      described_title = (SELECT title FROM issues WHERE id = new.exemplar)
    FROM new WHERE c.id = new.id AND c.id = ANY(${ids}::int[])`;

  const [{ others }] = await tx.$queryRaw<[{ others: string }]>`
    SELECT json_agg(json_build_object('id', c.id, 'sharedTitle', c.title, 'title', i.title, 'service', i.service, 'places', i.places))::text AS others
    FROM (
      SELECT c.* FROM unnest(${[...new Set(rows.map(({ title }) => title))]}::text[]) AS wanted, LATERAL (
        SELECT id, title, exemplar_issue_id FROM clusters WHERE project_id = ${projectId} AND title = ANY(ARRAY[wanted]) ORDER BY title LIMIT ${NAMESAKES}
      ) c
      UNION (SELECT id, title, exemplar_issue_id FROM clusters WHERE project_id = ANY(ARRAY[${projectId}::int]) ORDER BY project_id, id LIMIT ${BACKGROUND})
    ) c, LATERAL (SELECT * FROM issues WHERE id = c.exemplar_issue_id LIMIT 1) i`;
  const sample = JSON.parse(others) as (Nameable & { id: number; sharedTitle: string })[];
  const rarity = rarityAmong(sample);
  const byTitle = Map.groupBy(sample, (cluster) => cluster.sharedTitle);
  const marks = titled.map(({ id, title, exemplar, members }) =>
    markOf(title, exemplar, members, {
      rarity,
      namesakes: byTitle.get(title)?.filter((other) => other.id !== id) ?? [],
    }),
  );
  await tx.$executeRaw`
    UPDATE clusters c SET mark = new.mark FROM unnest(${ids}::int[], ${marks}::text[]) AS new (id, mark)
    WHERE c.id = new.id AND c.id = ANY(${ids}::int[]) AND c.mark <> new.mark`;
}

/** Brings the exemplars, labels and severities of some clusters up to date. Needs the project's lock. */
export async function describeClusters(tx: Transaction, projectId: number, clusterIds: number[]): Promise<void> {
  const outdated = await outdatedAmong(tx, clusterIds);
  if (outdated.length > 0) await describeAnew(tx, projectId, outdated);
  await tx.$executeRaw`
    UPDATE clusters c SET label = new.label, severity = new.severity
    FROM (
      SELECT c.id, coalesce(c.name, c.model_label, concat_ws(', ', c.title, nullif(c.mark, ''))) AS label,
        (SELECT severity FROM issues WHERE id = c.exemplar_issue_id) AS severity
      FROM unnest(${clusterIds}::int[]) AS wanted, LATERAL (SELECT * FROM clusters WHERE id = wanted LIMIT 1) c
    ) new
    WHERE c.id = new.id AND c.id = ANY(${clusterIds}::int[]) AND (c.label, c.severity) <> (new.label, new.severity)`;
}
