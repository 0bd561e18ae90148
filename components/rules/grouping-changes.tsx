import type { ReactNode } from "react";
import { links } from "@/lib/links";
import type { GroupingPreview } from "@/lib/queries/preview-grouping";
import { formatCount, plural } from "@/lib/text";

const SHOWN = 5;

/** The first few, and the rest on request. */
function Folded({ items }: { items: ReactNode[] }) {
  const listOf = (some: ReactNode[]) => (
    <ul className="grid grid-cols-1 gap-1.5">
      {some.map((item, index) => (
        <li key={index}>{item}</li>
      ))}
    </ul>
  );
  return (
    <>
      {listOf(items.slice(0, SHOWN))}
      {items.length > SHOWN && (
        <details className="mt-1.5">
          <summary className="mb-1.5 cursor-pointer text-xs text-muted">
            {formatCount(items.length - SHOWN)} more
          </summary>
          {listOf(items.slice(SHOWN))}
        </details>
      )}
    </>
  );
}

function Changes({ title, note, items }: { title: string; note?: string; items: ReactNode[] }) {
  if (items.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3 className="mb-1.5 caption">{title}</h3>
      {note && <p className="mb-1.5 text-muted">{note}</p>}
      <Folded items={items} />
    </section>
  );
}

export function GroupingChanges({ slug, preview }: { slug: string; preview: GroupingPreview }) {
  const { together, apart, moved, culprits } = preview;
  // In a tab of its own, or the unsaved rules would be lost.
  const linkTo = (issue: number) => (
    <a
      href={links.browse(slug, { issue })}
      target="_blank"
      title={preview.issues[issue]?.title}
      className="group block truncate"
    >
      <span className="text-accent group-hover:underline">
        <span className="tabular-nums">#{issue}</span> {preview.issues[issue]?.title}
      </span>{" "}
      <span className="text-xs text-muted">{preview.issues[issue]?.culprit}</span>
    </a>
  );
  const change = (issues: number[], outcome: ReactNode) => (
    <div className="mb-1 border-l-2 pl-3">
      <Folded items={issues.map(linkTo)} />
      <div className="mt-1 wrap-anywhere">{outcome}</div>
    </div>
  );
  return (
    <>
      <Changes
        title="Would come together"
        items={together.map(({ issues, into }) =>
          change(
            issues,
            <>
              These {plural(issues.length, "issue")} would be one
              {into ? <>, in {linkTo(into)}</> : ", under a new fingerprint."}
            </>,
          ),
        )}
      />
      <Changes
        title="Would come apart"
        note="Parts that only marks tell apart may be joined again, if their stacks are near-equal."
        items={apart.map(({ issues, parts }) => change(issues, `Into ${formatCount(parts)} parts, in this sample.`))}
      />
      <Changes
        title="Would go to another issue"
        items={moved.flatMap(({ issues, into }) => (into ? [change(issues, <>To {linkTo(into)}</>)] : []))}
      />
      <Changes
        title="Would only get a new fingerprint"
        note="The same events stay together, but the next one may open a new issue."
        items={[...new Set(moved.flatMap(({ issues, into }) => (into ? [] : issues)))].map(linkTo)}
      />
      <Changes
        title="Would get another culprit"
        items={culprits.map(({ issue, before = "none", after = "none" }) =>
          change(
            [issue],
            <>
              From <code className="text-xs">{before}</code> to <code className="text-xs">{after}</code>
            </>,
          ),
        )}
      />
    </>
  );
}
