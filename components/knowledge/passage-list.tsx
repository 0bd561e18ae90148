import Link from "next/link";
import type { FoundPassage } from "@/lib/knowledge/search";
import { links } from "@/lib/links";
import { shorten } from "@/lib/text";
import { Prose } from "./prose";

const SHOWN_CHARACTERS = 1200;

export function PassageList({ slug, passages }: { slug: string; passages: FoundPassage[] }) {
  return (
    <ol aria-label="Passages" className="divide-y border-b">
      {passages.map(({ passageId, documentId, section, citation, name, text }) => (
        <li key={passageId} className="px-4 py-3">
          <div className="grid max-w-3xl grid-cols-1 gap-1.5">
            <p className="flex flex-wrap items-baseline gap-x-3 wrap-anywhere">
              <Link
                href={links.document(slug, documentId, { section })}
                prefetch={false}
                data-row
                className="scroll-mt-12 font-medium link"
              >
                {citation}
              </Link>
              <span className="font-mono text-xs text-muted">{name}</span>
            </p>
            <div className="text-[13px]">
              <Prose markdown={shorten(text, SHOWN_CHARACTERS)} />
            </div>
          </div>
        </li>
      ))}
    </ol>
  );
}
