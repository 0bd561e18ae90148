import type { ReactNode } from "react";

/** Names and their values. One without a value is left out. */
export function Facts({ facts }: { facts: [string, ReactNode][] }) {
  return (
    <dl className="grid grid-cols-[7rem_minmax(0,1fr)] gap-x-3 gap-y-1.5 text-xs wrap-anywhere empty:hidden">
      {facts.map(
        ([name, value], index) =>
          value && (
            <div key={index} className="contents">
              <dt className="text-muted">{name}</dt>
              <dd className="font-mono [font-variant-ligatures:none]">{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
