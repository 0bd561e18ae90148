import { BookOpen, Brain, type LucideIcon, Wrench } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { LongText, Preview } from "@/components/board/long-text";
import { Prose } from "@/components/knowledge/prose";
import { Pattern } from "@/components/ui/pattern";
import { Time } from "@/components/ui/time";
import type { SeenBefore } from "@/lib/knowledge/seen-before";
import { links } from "@/lib/links";

/** About two lines. */
const FITS = 260;

interface SourceProps {
  icon: LucideIcon;
  href: string;
  name: ReactNode;
  about?: ReactNode;
  children: ReactNode;
}

function Source({ icon: Icon, href, name, about, children }: SourceProps) {
  return (
    <li className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-2">
      <Icon className="row-span-2 mt-0.75 size-3.5 text-muted" />
      <p className="flex items-baseline gap-x-2 max-sm:flex-wrap">
        <Link href={href} prefetch={false} className="font-medium wrap-anywhere link sm:truncate">
          {name}
        </Link>{" "}
        <span className="shrink-0 text-xs text-muted">{about}</span>
      </p>
      {children}
    </li>
  );
}

/** Each source takes two lines until it is opened, so that the stack stays in sight. */
export function IssueSeenBefore({ slug, seen: { passages, entries, fixes } }: { slug: string; seen: SeenBefore }) {
  if (passages.length + entries.length + fixes.length === 0) return null;
  return (
    <section aria-label="Seen before" className="grid grid-cols-1 gap-2 border-b px-5 py-3 text-[13px]">
      <h2 className="caption">Seen before</h2>
      <ul className="grid grid-cols-1 gap-2">
        {fixes.map(({ issueId, title, fixNote, score }) => (
          <Source
            key={issueId}
            icon={Wrench}
            href={links.issue(slug, issueId)}
            name={<Pattern text={title} />}
            about={`the fix of issue ${issueId}, ${Math.round(score * 100)}% alike`}
          >
            <LongText text={fixNote} fits={FITS} />
          </Source>
        ))}
        {passages.map(({ passageId, documentId, section, citation, text }) => (
          <Source
            key={`passage ${passageId}`}
            icon={BookOpen}
            href={links.document(slug, documentId, { section })}
            name={citation}
          >
            <Preview text={text.replace(/^```.*|`|\*\*/gm, "")}>
              <Prose markdown={text} />
              <Link
                href={links.document(slug, documentId, { section })}
                prefetch={false}
                className="my-1.5 inline-block text-xs link"
              >
                Read on in the document
              </Link>
            </Preview>
          </Source>
        ))}
        {entries.map(({ key, content, createdAt }) => (
          <Source
            key={`entry ${key}`}
            icon={Brain}
            href={links.memory(slug, { key })}
            name={key}
            about={
              <>
                remembered <Time date={createdAt} />
              </>
            }
          >
            <LongText text={content} fits={FITS} />
          </Source>
        ))}
      </ul>
    </section>
  );
}
