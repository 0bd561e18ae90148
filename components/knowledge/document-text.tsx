import clsx from "clsx";
import { Fragment } from "react";
import type { Section } from "@/lib/documents/document";
import type { Piece } from "./parts";
import { Prose } from "./prose";

const DEFINITION = /^(\[[^\]\n^]{1,200}\]): +\S.{0,2000}$/gm;
const MOST_DEFINITIONS = 500;

interface Props {
  title: string;
  /** All of the document's. */
  sections: Section[];
  pieces: Piece[];
  cited?: number;
}

export function DocumentText({ title, sections, pieces, cited }: Props) {
  const definitions = sections.flatMap(({ markdown }) => [...markdown.matchAll(DEFINITION)]).slice(0, MOST_DEFINITIONS);

  function markdownOf({ markdown, section }: Piece): string {
    // The page's own heading says it.
    const text =
      section === 0 && `${markdown}\n`.startsWith(`# ${title}\n`) ? markdown.slice(title.length + 2) : markdown;
    // A link may be defined in another section.
    const lower = text.toLowerCase();
    const used = definitions.filter(
      ([line, label = ""]) => lower.includes(label.toLowerCase()) && !text.includes(line),
    );
    return [...used.map(([line]) => line), text].join("\n\n");
  }

  return pieces.map((piece, index) => {
    const { section, isFirst, page, speaker, time } = piece;
    return (
      <Fragment key={index}>
        {page !== undefined && page !== pieces[index - 1]?.page && (
          <p className="mx-4 mt-4 mb-1 flex items-center gap-3 caption after:flex-1 after:border-t after:border-line">
            Page {page}
          </p>
        )}
        <div
          id={isFirst ? `section-${section}` : undefined}
          aria-current={section === cited ? "location" : undefined}
          className={clsx(
            "scroll-mt-16 px-4 py-2.5",
            section === cited && "bg-accent-soft shadow-[inset_2px_0_var(--color-accent)]",
          )}
        >
          {(speaker ?? time) && (
            <p className="mb-0.5 flex items-baseline gap-2 text-[13px] wrap-anywhere">
              {speaker && <span className="font-semibold">{speaker}</span>}
              <span className="font-mono text-xs text-muted">{time}</span>
            </p>
          )}
          <Prose markdown={markdownOf(piece)} />
        </div>
      </Fragment>
    );
  });
}
