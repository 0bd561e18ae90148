import clsx from "clsx";
import { Fragment, type ReactNode } from "react";
import { Pattern } from "@/components/ui/pattern";
import type { WeighedFrame } from "@/lib/grouping/similarity/align-stacks";
import type { Comparison } from "@/lib/queries/compare-fingerprints";
import { oneLine } from "@/lib/text";
import { differencesOf, type Piece } from "./differences";
import { FrameName } from "./frame-name";

const CELL = "px-3 py-1.5 align-top first:border-r";

function Marked({ pieces }: { pieces: Piece[] }) {
  return pieces.map(({ text, differs }, index) => (
    <Fragment key={index}>
      {text.startsWith(" ") && " "}
      {differs ? (
        <mark className="rounded-xs bg-accent-soft font-semibold text-accent">
          <Pattern text={text.trimStart()} />
        </mark>
      ) : (
        <Pattern text={text.trimStart()} />
      )}
    </Fragment>
  ));
}

function FrameCell({ frame, matched }: { frame?: WeighedFrame; matched: boolean }) {
  if (!frame) {
    return (
      <td className={clsx(CELL, "bg-canvas")}>
        <span className="sr-only">No such frame</span>
      </td>
    );
  }
  const weight = `weight ${frame.weight.toFixed(2)}`;
  return (
    <td className={clsx(CELL, !matched && "bg-accent-soft shadow-[inset_2px_0_var(--color-accent)]")}>
      <div className="flex items-start justify-between gap-2">
        <FrameName name={frame.name ?? `${frame.library ?? ""}#<unknown>`} line={frame.line} />
        <span
          role="img"
          aria-label={weight}
          title={weight}
          className="mt-1.5 h-1 w-4 shrink-0 rounded-full bg-ink/10 @lg:w-8"
        >
          <span className="block h-full rounded-full bg-muted" style={{ width: `${100 * frame.weight}%` }} />
        </span>
      </div>
    </td>
  );
}

/** Two fingerprints: their messages with the differing words marked, then their stacks with each match on one row. */
export function SideBySide({ ours, theirs, rows, headings }: Comparison & { headings: [ReactNode, ReactNode] }) {
  const wordingOf = ({ parts }: typeof ours) => oneLine([parts.symbol, parts.pattern].filter(Boolean).join(": "));
  return (
    <div className="@container">
      <div className="overflow-hidden rounded-md border">
        <table aria-label="Side by side" className="w-full table-fixed text-xs wrap-anywhere">
          <thead>
            <tr className="border-b bg-canvas text-left">
              {headings.map((heading, side) => (
                <th key={side} scope="col" className={clsx(CELL, "font-medium")}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody className="divide-y">
            <tr className="text-[13px] leading-5">
              {differencesOf(wordingOf(ours), wordingOf(theirs)).map((pieces, side) => (
                <td key={side} className={clsx(CELL, "py-2.5")}>
                  <Marked pieces={pieces} />
                </td>
              ))}
            </tr>
            {rows.map(([left, right], index) => (
              <tr key={index}>
                <FrameCell frame={left} matched={right !== undefined} />
                <FrameCell frame={right} matched={left !== undefined} />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="mt-1.5 text-xs text-muted">
        {rows.length > 0
          ? "Innermost frame first. What only one side has is marked. A bar is a frame's weight: rare and inner ones weigh most."
          : "Neither has a stack. What only one side has is marked."}
      </p>
    </div>
  );
}
