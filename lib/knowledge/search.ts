import type { Scope } from "@/lib/auth/scope";
import { sql } from "@/lib/db/client";
import { citationOf } from "@/lib/documents/citation";
import { passageSchema } from "@/lib/documents/document";
import { unmentionedCodes } from "@/lib/passages/keywords";
import type { Query } from "@/lib/passages/query";
import { searchPassages } from "@/lib/passages/search";

export type FoundPassage = Awaited<ReturnType<typeof searchKnowledge>>[number];

/** The passages of documents that best match a query, by meaning and by keywords. */
export async function searchKnowledge(
  scope: Scope,
  query: Query,
  { limit, least, documentId }: { limit: number; least?: number; documentId?: number },
) {
  const among = documentId === undefined ? sql`p.document_id IS NOT NULL` : sql`p.document_id = ${documentId}`;
  const rows = await searchPassages<{ documentId: number; title: string; name: string; text: string; place: object }>(
    scope,
    { query, among, limit, least },
    {
      columns: sql`d.id AS "documentId", d.title, d.name, p.text, p.place`,
      joins: sql`JOIN documents d ON d.id = p.document_id`,
    },
  );
  return rows.map(({ place, ...row }) => {
    const passage = passageSchema.parse({ ...place, text: row.text });
    return { ...row, ...passage, citation: citationOf(row.title, passage) };
  });
}

/** What a reader should know before trusting what was found. */
export function noteOn(query: Query, found: FoundPassage[]): string | undefined {
  const codes = unmentionedCodes(
    query.text,
    found.flatMap(({ citation, text }) => [citation, text]),
  );
  const missing = found.length > 0 && codes.length > 0 && `None of these mentions ${codes.join(" or ")}.`;
  return [missing, query.note].filter(Boolean).join(" ") || undefined;
}
