import { audited } from "@/lib/auth/audited";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { blocksOf } from "@/lib/documents/blocks";
import { contentSchema, type DocumentFormat } from "@/lib/documents/document";
import { AppError } from "@/lib/errors";

export interface ListedDocument {
  id: number;
  name: string;
  title: string;
  format: DocumentFormat;
  version: number;
  author: string;
  updatedAt: Date;
  passages: number;
}

const noSuchDocument = (id: number) =>
  new AppError("not_found", `This project has no document ${id}. List its documents to see their ids.`);

/** By title. */
export async function listDocuments(scope: Scope, { limit, offset = 0 }: { limit: number; offset?: number }) {
  const projectId = allowedProject(scope, "read");
  const documents = await db().$queryRaw<ListedDocument[]>`
    SELECT d.id, d.name, d.title, v.content->>'format' AS format, d.version, v.author, d.updated_at AS "updatedAt",
      (SELECT count(*)::int FROM passages WHERE document_id = d.id) AS passages
    FROM (SELECT * FROM documents WHERE project_id = ${projectId} ORDER BY lower(title), id LIMIT ${limit} OFFSET ${offset}) d
    JOIN document_versions v ON (v.document_id, v.version) = (d.id, d.version) ORDER BY lower(d.title), d.id`;
  return { documents, total: await db().document.count({ where: { projectId } }) };
}

export type StoredDocument = Awaited<ReturnType<typeof getDocument>>;

/** The current version, or the named one, with a list of those that are kept, the latest first. */
export async function getDocument(scope: Scope, id: number, version?: number) {
  const document = await db().document.findFirst({
    where: { id, projectId: allowedProject(scope, "read") },
    include: { versions: { select: { version: true, author: true, createdAt: true }, orderBy: { version: "desc" } } },
  });
  if (!document) throw noSuchDocument(id);
  const shown = await db().documentVersion.findFirst({
    where: { documentId: id, version: version ?? document.version },
  });
  if (!shown) {
    const kept = `${document.versions.at(-1)?.version} to ${document.version}`;
    throw new AppError("not_found", `Document ${id} has no version ${version}. Versions ${kept} are kept.`);
  }
  return { ...document, shownVersion: shown.version, content: contentSchema.parse(shown.content) };
}

/** A section of the current version, as Markdown without its heading. Undefined where it has more than `most` characters. */
export async function sectionText(
  scope: Scope,
  id: number,
  section: number,
  most: number,
): Promise<string | undefined> {
  const [row] = await db().$queryRaw<{ markdown: string | null }[]>`
    SELECT v.content->'sections'->(${section}::int)->>'markdown' AS markdown
    FROM documents d JOIN document_versions v ON (v.document_id, v.version) = (d.id, d.version)
    WHERE d.id = ${id} AND d.project_id = ${allowedProject(scope, "read")}`;
  if (!row?.markdown || row.markdown.length > most) return undefined;
  const body = blocksOf(row.markdown).find(({ heading }) => !heading);
  return body && row.markdown.slice(body.start).trimEnd();
}

/** With all its versions. */
export function removeDocument(scope: Scope, id: number) {
  return audited(scope, { area: "knowledge" }, async ({ tx, projectId, record }) => {
    const document = await tx.document.findFirst({ where: { id, projectId } });
    if (!document) throw noSuchDocument(id);
    await tx.document.delete({ where: { id } });
    await record("removed a document", document.name);
    return document;
  });
}
