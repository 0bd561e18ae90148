import type { Transaction } from "@/lib/db/client";

// A stored message names an entry of memory in one of these fields: what was recalled, and the rows of tools.
const FIELDS = ["key", "citation"];
const NAMED = new RegExp(String.raw`"(?:${FIELDS.join("|")})":("(?:[^"\\]|\\.)*")`, "g");

/** The entries that these turns may repeat. A summary carries them on, so that it is withheld as they would have been. */
export function keysIn(turns: { message: string | null }[]): { key: unknown }[] {
  const named = turns.flatMap(({ message }) => [...(message ?? "").matchAll(NAMED)].flatMap(([, key]) => key ?? []));
  return [...new Set(named)].map((key) => ({ key: JSON.parse(key) as unknown }));
}

/** An answer that used a forgotten entry, or the question before, may repeat it. They stay in their chat, and go no further. */
export async function withholdTurns(tx: Transaction, projectId: number, key: string): Promise<void> {
  await dropRunsOverTurns(tx, projectId);
  const marks = FIELDS.map((field) => `"${field}":${JSON.stringify(key)}`);
  await tx.$executeRaw`
    WITH withheld AS (
      UPDATE turns SET is_withheld = true WHERE id IN (
        SELECT unnest(ARRAY[t.id, (SELECT max(id) FROM turns WHERE conversation_id = c.id AND id < t.id)])
        FROM conversations c JOIN turns t ON t.conversation_id = c.id
        WHERE c.project_id = ${projectId} AND EXISTS (SELECT FROM unnest(${marks}::text[]) mark WHERE strpos(t.message, mark) > 0)
      ) RETURNING id
    )
    DELETE FROM passages WHERE turn_id IN (SELECT id FROM withheld)`;
}

/** A job's result may hold turns, and does not know which. */
export async function dropRunsOverTurns(tx: Transaction, projectId: number): Promise<void> {
  await tx.queryRun.deleteMany({ where: { projectId, isPrivate: true } });
}
