import type { Transaction } from "@/lib/db/client";

/**
 * Labels the pairs that a correction speaks of: the first side's lead with each other's, and whatever across two sides
 * was compared on arrival or labelled before. Every other pair would only repeat these.
 */
export async function labelAcross(
  tx: Transaction,
  correctionId: number,
  sides: number[][],
  same: boolean,
): Promise<void> {
  const members = sides.flatMap((ids, side) => ids.map((id, place) => ({ id, side, lead: place === 0 })));
  await tx.$executeRaw`
    WITH member AS MATERIALIZED (
      SELECT * FROM jsonb_to_recordset(${JSON.stringify(members)}::jsonb) AS r (id int, side int, lead boolean)
    ), linked (a, b) AS (
      SELECT first.id, other.id FROM member first, member other WHERE first.lead AND other.lead AND first.side = 0
      UNION SELECT id, nearest_id FROM member JOIN fingerprints USING (id)
      UNION SELECT first_id, second_id FROM member JOIN labelled_pairs ON first_id = member.id
    )
    INSERT INTO labelled_pairs (correction_id, first_id, second_id, same)
    SELECT DISTINCT ${correctionId}::int, least(a, b), greatest(a, b), ${same}::boolean
    FROM linked JOIN member ours ON ours.id = a JOIN member theirs ON theirs.id = b WHERE ours.side <> theirs.side`;
}
