import { z } from "zod";
import { wordsSchema } from "@/app/_lib/selection";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { PaneHeading } from "@/components/browse/pane";
import { DocumentDrop } from "@/components/knowledge/document-drop";
import { DocumentList } from "@/components/knowledge/document-list";
import { NoDocuments } from "@/components/knowledge/no-documents";
import { PassageList } from "@/components/knowledge/passage-list";
import { SearchNote } from "@/components/knowledge/search-note";
import { MoveFocus } from "@/components/shell/move-focus";
import { NoMatch } from "@/components/ui/no-match";
import { Pager } from "@/components/ui/pager";
import { QueryForm, SearchField } from "@/components/ui/query-form";
import { ChooseFiles } from "@/components/upload/drop-area";
import { listDocuments } from "@/lib/knowledge/documents";
import { noteOn, searchKnowledge } from "@/lib/knowledge/search";
import { links } from "@/lib/links";
import { firstOfEach } from "@/lib/lists";
import { queryOf } from "@/lib/passages/query";
import { countSchema, ignoring } from "@/lib/workflow/selection";

export const metadata = { title: "Knowledge" };

const PER_PAGE = 50;
const PASSAGES_SOUGHT = 16;
const selectionSchema = z.object({ q: wordsSchema, page: ignoring(countSchema) });

export default async function KnowledgePage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const { q, page = 1 } = selectionSchema.parse(await searchParams);
  const { documents, total } = await listDocuments(scope, { limit: PER_PAGE, offset: (page - 1) * PER_PAGE });
  const query = q && total > 0 ? await queryOf(scope, q) : undefined;
  const found = query && (await searchKnowledge(scope, query, { limit: PASSAGES_SOUGHT }));
  // The passages of one long section would fill the screen with the same link.
  const passages = found && firstOfEach(found, ({ documentId, section }) => `${documentId} ${section}`);
  const header = (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-2 border-b px-4 py-2">
      <h1 className="leading-8 font-semibold">Knowledge</h1>
      {total > 0 && (
        <>
          <QueryForm
            label="Search knowledge"
            to={links.knowledge(slug)}
            className="flex max-sm:order-last max-sm:w-full sm:max-w-xl sm:flex-1"
          >
            <SearchField label="Describe the problem, or paste an error" asked={q} />
          </QueryForm>
          <ChooseFiles className="ml-auto">Add documents</ChooseFiles>
        </>
      )}
    </div>
  );
  return (
    <DocumentDrop slug={slug} header={header}>
      <MoveFocus />
      <div key={`${page} ${q}`} className="relative flex min-h-0 flex-1 flex-col overflow-y-auto">
        {total === 0 ? (
          <NoDocuments slug={slug} />
        ) : (
          <>
            <PaneHeading title={passages ? "Closest passages" : "Documents"}>
              {passages?.length ?? (
                <Pager
                  what="documents"
                  ends={["Previous", "Next"]}
                  page={page}
                  pageSize={PER_PAGE}
                  total={total}
                  linkTo={(page) => links.knowledge(slug, { page })}
                />
              )}
            </PaneHeading>
            <SearchNote note={query && found && noteOn(query, found)} />
            {(passages ?? documents).length === 0 ? (
              <NoMatch what="documents" q={q} all={links.knowledge(slug)} />
            ) : passages ? (
              <PassageList slug={slug} passages={passages} />
            ) : (
              <DocumentList slug={slug} documents={documents} />
            )}
          </>
        )}
      </div>
    </DocumentDrop>
  );
}
