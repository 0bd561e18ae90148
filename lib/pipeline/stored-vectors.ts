import type { Adapter } from "@/lib/clustering/adapter";
import { type Sql, sql, type Transaction } from "@/lib/db/client";
import { encoded, vectorValue } from "@/lib/db/vector";
import { fingerprintsOf } from "./oldest-first";

/** An issue's vector is the centre of this many of its oldest fingerprints, so that it soon stops moving. */
const FINGERPRINTS_IN_CENTRE = 8;

export function adapterOf(tx: Transaction, projectId: number): Promise<Adapter | null> {
  return tx.adapter.findUnique({ where: { projectId }, select: { weights: true, shift: true } });
}

/** SQL for a vector as clustering compares it. */
export function adapted(vector: Sql, adapter: Adapter | null): Sql {
  return adapter ? sql`(${vector} * (SELECT ${vectorValue(adapter.weights)}))` : vector;
}

/** SQL for the encoded vector of the issue aliased `i`. Null while it has none. */
export function issueVector(adapter: Adapter | null): Sql {
  return sql`(
    SELECT ${encoded(sql`l2_normalize(${adapted(sql`sum(e.vector)`, adapter)})`)}
    FROM (SELECT id FROM ${fingerprintsOf(sql`i.id`)} LIMIT ${FINGERPRINTS_IN_CENTRE}) f,
      LATERAL (SELECT vector FROM embeddings WHERE fingerprint_id = f.id LIMIT 1) e
  )`;
}
