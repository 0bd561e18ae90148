import { sql, type Transaction } from "@/lib/db/client";
import { enqueue } from "@/lib/db/queues";
import { storableJson } from "@/lib/text";
import { keywordsOf } from "./keywords";

const COLUMNS = {
  documentId: sql`document_id`,
  memoryId: sql`memory_id`,
  turnId: sql`turn_id`,
  findingId: sql`finding_id`,
};

export interface Searchable {
  context: string;
  text: string;
  place?: object;
}

const BATCH = 500;
const identityOf = ({ context, text }: Searchable) => `${context}\0${text}`;

/**
 * Makes these the passages of a document, an entry, a turn or a finding. Keywords find them at once, and a job embeds
 * them. One that was there already keeps its vectors. Answers how many are new.
 */
export async function setPassages(
  tx: Transaction,
  projectId: number,
  [owner, ownerId]: [keyof typeof COLUMNS, number],
  passages: Searchable[],
): Promise<number> {
  const stored = await tx.passage.findMany({
    where: { [owner]: ownerId },
    select: { id: true, context: true, text: true },
  });
  const spare = Map.groupBy(stored, identityOf);
  const wanted = passages.map((passage) => ({ ...passage, id: spare.get(identityOf(passage))?.shift()?.id }));
  const gone = [...spare.values()].flat().map(({ id }) => id);
  const moved = wanted.flatMap(({ id, place }) => (id && place ? { id, place } : []));
  const added = wanted.filter(({ id }) => !id);

  if (gone.length > 0) await tx.$executeRaw`DELETE FROM passages WHERE id = ANY(${gone}::int[])`;
  if (moved.length > 0)
    await tx.$executeRaw`
      UPDATE passages p SET place = r.place FROM json_to_recordset(${storableJson(moved)}::json) AS r (id int, place jsonb)
      WHERE p.id = r.id AND p.place <> r.place`;
  for (let at = 0; at < added.length; at += BATCH) {
    const rows = added
      .slice(at, at + BATCH)
      .map((row) => ({ ...row, words: keywordsOf(`${row.context}\n${row.text}`) }));
    await tx.$executeRaw`
      INSERT INTO passages (project_id, ${COLUMNS[owner]}, place, context, text, keywords)
      SELECT ${projectId}, ${ownerId}, place, context, text, to_tsvector('english', words)
      FROM json_to_recordset(${storableJson(rows)}::json) AS r (place jsonb, context text, text text, words text)`;
  }
  if (added.length > 0) await enqueue(tx, "embed-passages", projectId);
  return added.length;
}
