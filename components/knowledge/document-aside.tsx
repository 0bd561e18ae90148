import Link from "next/link";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Facts } from "@/components/ui/facts";
import { QueryForm } from "@/components/ui/query-form";
import { Time } from "@/components/ui/time";
import type { StoredDocument } from "@/lib/knowledge/documents";
import { type DocumentSelection, links } from "@/lib/links";
import { FORMAT_NAMES } from "./format-names";
import type { Piece } from "./parts";

const ROW =
  "flex gap-2 rounded px-2 py-1 text-[13px] hover:bg-sunken aria-[current]:bg-accent-soft aria-[current]:text-accent";

function Group({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section aria-label={title} className="grid grid-cols-1 gap-2">
      <h2 className="caption">{title}</h2>
      {children}
    </section>
  );
}

interface Props {
  slug: string;
  document: StoredDocument;
  outline: Piece[];
  cited?: number;
  linkTo: (selection: DocumentSelection) => string;
}

export function DocumentAside({ slug, document, outline, cited, linkTo }: Props) {
  const { id, name, content, versions, shownVersion } = document;
  const lastPage = content.sections.at(-1)?.page;
  return (
    <aside
      id="about"
      aria-label="About the document"
      className="relative grid grid-cols-1 content-start gap-6 bg-canvas p-4 max-lg:border-t lg:overflow-y-auto lg:border-l"
    >
      {lastPage !== undefined && lastPage > 1 && (
        <QueryForm label="Go to a page" to={linkTo({})} className="flex gap-2">
          <input
            type="number"
            name="page"
            min={1}
            max={lastPage}
            required
            aria-label="Page"
            placeholder={`Page, 1 to ${lastPage}`}
            className="control flex-1 px-2.5"
          />
          <Button type="submit">Go</Button>
        </QueryForm>
      )}
      {outline.length > 1 && (
        <Group title="Outline">
          <ol className="-mx-2 max-h-[50dvh] overflow-y-auto">
            {outline.map(({ section, headings, page }) => (
              <li key={section}>
                <Link
                  href={linkTo({ section })}
                  prefetch={false}
                  aria-current={section === cited || undefined}
                  className={ROW}
                >
                  <span className="flex-1 truncate" style={{ paddingLeft: `${(headings.length - 1) * 0.75}rem` }}>
                    {headings.at(-1)}
                  </span>
                  <span className="text-muted tabular-nums">{page}</span>
                </Link>
              </li>
            ))}
          </ol>
        </Group>
      )}
      <Group title="Details">
        <Facts
          facts={[["name", name], ["format", FORMAT_NAMES[content.format]], ...Object.entries(content.metadata)]}
        />
      </Group>
      <Group title="Versions">
        <ol className="-mx-2">
          {versions.map(({ version, author, createdAt }) => (
            <li key={version}>
              <Link
                href={links.document(slug, id, version === document.version ? {} : { version })}
                prefetch={false}
                aria-current={version === shownVersion || undefined}
                className={ROW}
              >
                <span className="whitespace-nowrap">Version {version}</span>
                <span className="flex-1 truncate text-muted">{author}</span>
                <span className="text-muted">
                  <Time date={createdAt} />
                </span>
              </Link>
            </li>
          ))}
        </ol>
      </Group>
    </aside>
  );
}
