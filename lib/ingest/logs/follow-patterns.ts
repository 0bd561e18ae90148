import type { Transaction } from "@/lib/db/client";
import { enqueue } from "@/lib/db/queues";
import { fingerprintPartsSchema } from "@/lib/grouping/fingerprint";
import { logHashOf, logTitleOf } from "@/lib/grouping/log-fingerprint";
import { meaningOfLog } from "@/lib/grouping/meaning";
import type { PatternChange } from "@/lib/grouping/patterns/miner";
import type { Severity } from "@/lib/grouping/severity";
import { absorbFingerprints } from "../absorb-fingerprints";

interface Row {
  id: number;
  issueId: number;
  patternId: number;
  parts: unknown;
  severity: Severity;
}

/**
 * Brings issues into line with patterns that have widened. Where two now have one fingerprint, the one that a person
 * has merged or dealt with takes in the other, or else the older does. It keeps its id, its status and its vector.
 */
export async function followPatterns(tx: Transaction, projectId: number, changes: PatternChange[]): Promise<void> {
  if (changes.length === 0) return;
  const rows = await tx.$queryRaw<Row[]>`
    SELECT f.id, f.issue_id AS "issueId", f.pattern_id AS "patternId", f.parts,
      (SELECT severity::text FROM issue_hours WHERE issue_id = i.id AND fingerprint_id = f.id LIMIT 1)
    FROM fingerprints f JOIN issues i ON i.id = f.issue_id
    WHERE f.project_id = ${projectId} AND f.pattern_id = ANY(${changes.map(({ id }) => id)}::int[])
    ORDER BY NOT EXISTS (SELECT FROM fingerprints WHERE issue_id = i.id AND id <> f.id), i.status = 'open', i.id, f.id`;
  if (rows.length === 0) return;

  const changeOf = new Map(changes.map((change) => [change.id, change]));
  const widened = rows.map(({ id, issueId, severity, ...row }) => {
    const { text = "", mergedInto: patternId = row.patternId } = changeOf.get(row.patternId) ?? {};
    const parts = { ...fingerprintPartsSchema.parse(row.parts), pattern: text };
    const [hash, title, meaning] = [
      logHashOf(parts, severity, patternId),
      logTitleOf(parts),
      meaningOfLog(parts, severity),
    ];
    return { id, issueId, patternId, parts, hash, title, meaning };
  });
  const groups = [...Map.groupBy(widened, ({ hash }) => hash).values()];
  await absorbFingerprints(
    tx,
    groups.flatMap(([kept, ...others]) => (kept ? others.map((other) => ({ from: other, into: kept })) : [])),
  );

  await tx.$executeRaw`
    WITH new AS (
      SELECT * FROM jsonb_to_recordset(${JSON.stringify(groups.map(([kept]) => kept))}::jsonb)
      AS r (id int, "issueId" int, "patternId" int, parts jsonb, hash text, title text, meaning text)
    ), rekeyed AS (
      UPDATE fingerprints f SET pattern_id = new."patternId", parts = new.parts, hash = new.hash, meaning = new.meaning, title = new.title
      FROM new WHERE f.id = new.id
    ), renamed AS (
      UPDATE issues i SET title = new.title, clustered = false FROM new WHERE i.id = new."issueId" AND i.lead_fingerprint_id = new.id
      RETURNING i.id, i.cluster_id, i.title
    )
    UPDATE clusters c SET title = renamed.title, label = coalesce(c.name, renamed.title)
    FROM renamed WHERE c.id = renamed.cluster_id AND c.exemplar_issue_id = renamed.id`;
  await enqueue(tx, "cluster", projectId);
}
