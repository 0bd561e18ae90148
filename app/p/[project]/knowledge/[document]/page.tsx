import Link from "next/link";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { DocumentAside } from "@/components/knowledge/document-aside";
import { DocumentBar } from "@/components/knowledge/document-bar";
import { DocumentDrop } from "@/components/knowledge/document-drop";
import { DocumentText } from "@/components/knowledge/document-text";
import { outlineOf } from "@/components/knowledge/parts";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { links } from "@/lib/links";
import { removeDocumentAction } from "../actions";
import { loadDocument } from "./load";

export const metadata = { title: "Document" };

type Props = Pick<ProjectPageProps, "searchParams"> & { params: Promise<{ project: string; document: string }> };

export default async function DocumentPage({ params, searchParams }: Props) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const { document: id } = await params;
  const { document, parts, pieces, cited, linkTo } = await loadDocument(scope, slug, id, await searchParams);
  const { title, content, shownVersion, version } = document;
  const part = parts.indexOf(pieces) + 1;
  const pager = parts.length > 1 && (
    <p className="flex items-center gap-2 px-4 py-3 text-xs text-muted tabular-nums">
      <span className="mr-auto">
        Part {part} of {parts.length}
      </span>
      {part > 1 && <ButtonLink href={linkTo({ part: part - 1 })}>Previous part</ButtonLink>}
      {part < parts.length && <ButtonLink href={linkTo({ part: part + 1 })}>Next part</ButtonLink>}
    </p>
  );
  return (
    <DocumentDrop
      slug={slug}
      versionOf={document.name}
      header={<DocumentBar slug={slug} document={document} remove={removeDocumentAction.bind(null, slug)} />}
    >
      {shownVersion !== version && (
        <div className="border-b p-2">
          <Notice tone="warn">
            This is version {shownVersion}, which searches no longer find.{" "}
            <Link href={links.document(slug, document.id)} prefetch={false} className="underline">
              Read version {version}
            </Link>
          </Notice>
        </div>
      )}
      <div
        key={`${shownVersion} ${part}`}
        className="relative min-h-0 flex-1 max-lg:overflow-y-auto lg:grid lg:grid-cols-[minmax(0,1fr)_22rem]"
      >
        <article aria-label={title} tabIndex={0} className="relative lg:overflow-y-auto">
          <div className="mx-auto max-w-3xl py-6">
            <header className="grid grid-cols-1 gap-2 px-4">
              <h1 className="text-xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
              <a href="#about" className="justify-self-start text-[13px] link lg:hidden">
                Outline, details and versions
              </a>
              {content.notes.map((note) => (
                <Notice key={note} tone="info">
                  {note}
                </Notice>
              ))}
            </header>
            {pager}
            <DocumentText title={title} sections={content.sections} pieces={pieces} cited={cited} />
            {pager}
          </div>
        </article>
        <DocumentAside
          slug={slug}
          document={document}
          outline={outlineOf(parts, pieces)}
          cited={cited}
          linkTo={linkTo}
        />
      </div>
    </DocumentDrop>
  );
}
