import { RowLink } from "@/components/browse/row-link";
import { Time } from "@/components/ui/time";
import type { ListedDocument } from "@/lib/knowledge/documents";
import { links } from "@/lib/links";
import { FORMAT_NAMES } from "./format-names";

export function DocumentList({ slug, documents }: { slug: string; documents: ListedDocument[] }) {
  return (
    <ol aria-label="Documents" className="divide-y border-b">
      {documents.map(({ id, title, name, format, version, author, updatedAt }) => (
        <li key={id}>
          <RowLink href={links.document(slug, id)} className="py-2">
            <span className="grid items-center gap-x-6 gap-y-0.5 md:grid-cols-[minmax(0,1fr)_auto]">
              <span className="min-w-0">
                <span className="block truncate font-medium">{title}</span>
                <span className="block truncate font-mono text-xs text-muted">{name}</span>
              </span>
              <span className="flex min-w-0 gap-3 text-xs whitespace-nowrap text-muted tabular-nums">
                <span className="md:w-20">{FORMAT_NAMES[format]}</span>
                <span className="md:w-20">version {version}</span>
                <span className="truncate md:w-44">{author}</span>
                <span className="ml-auto text-right md:w-20">
                  <Time date={updatedAt} />
                </span>
              </span>
            </span>
          </RowLink>
        </li>
      ))}
    </ol>
  );
}
