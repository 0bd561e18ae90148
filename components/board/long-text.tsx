import type { ReactNode } from "react";
import { oneLine, shorten } from "@/lib/text";

const PREVIEW_CHARACTERS = 300;

/** One line of a text, which opens in place to `children`. */
export function Preview({ text, children }: { text: string; children: ReactNode }) {
  return (
    <details className="group/preview min-w-0">
      <summary className="flex gap-2">
        <span className="line-clamp-3 wrap-anywhere group-open/preview:hidden sm:line-clamp-1">
          {oneLine(shorten(text, PREVIEW_CHARACTERS))}
        </span>
        <span className="shrink-0 text-xs leading-5 text-accent">
          <span className="group-open/preview:hidden">Show all</span>
          <span className="hidden group-open/preview:inline">Show less</span>
        </span>
      </summary>
      {children}
    </details>
  );
}

/** What an agent or a person wrote, as it was written. One longer than `fits` starts folded. */
export function LongText({ text, fits = 1000 }: { text: string; fits?: number }) {
  const whole = <p className="leading-relaxed wrap-anywhere whitespace-pre-wrap">{text}</p>;
  // A line takes as much room as a full one.
  const room = text.split("\n").reduce((sum, line) => sum + Math.max(line.length, 60), 0);
  return room <= fits ? whole : <Preview text={text}>{whole}</Preview>;
}
