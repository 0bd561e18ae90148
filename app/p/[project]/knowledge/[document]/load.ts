import { notFound, redirect } from "next/navigation";
import { z } from "zod";
import { orNull } from "@/app/_lib/address";
import { partsOf } from "@/components/knowledge/parts";
import type { Scope } from "@/lib/auth/scope";
import { rowIdTextSchema } from "@/lib/db/client";
import { getDocument } from "@/lib/knowledge/documents";
import { type DocumentSelection, links } from "@/lib/links";
import { countSchema, ignoring } from "@/lib/workflow/selection";

const selectionSchema = z.object({
  version: ignoring(countSchema),
  section: ignoring(rowIdTextSchema),
  part: ignoring(countSchema),
  /** Of a PDF. */
  page: ignoring(countSchema),
});

export async function loadDocument(scope: Scope, slug: string, idText: string, query: unknown) {
  const id = rowIdTextSchema.safeParse(idText).data ?? notFound();
  const asked = selectionSchema.parse(query);
  const document =
    (await getDocument(scope, id, asked.version).catch(orNull)) ??
    (await getDocument(scope, id).catch(orNull)) ??
    notFound();
  const version = document.shownVersion === document.version ? undefined : document.shownVersion;
  const linkTo = (selection: DocumentSelection) => links.document(slug, id, { version, ...selection });

  const { sections } = document.content;
  const onPage = sections.findIndex(({ page = 0 }) => page >= (asked.page ?? Infinity));
  if (onPage >= 0) redirect(linkTo({ section: onPage }));

  const parts = partsOf(sections);
  const pieces =
    parts[(asked.part ?? 0) - 1] ??
    parts.find((part) => part.some(({ section }) => section === asked.section)) ??
    parts[0] ??
    [];
  return { document, parts, pieces, cited: asked.section, linkTo };
}
