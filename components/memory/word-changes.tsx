import type { Piece } from "@/lib/memory/compare";

const MARK = "rounded-sm px-0.5 no-underline before:pr-0.5 before:font-mono before:text-muted";

/** Each change has its sign and its line, so that it reads without colour. */
export function WordChanges({ pieces }: { pieces: Piece[] }) {
  return (
    <p className="rounded-md border bg-canvas px-3 py-2 leading-7 wrap-anywhere whitespace-pre-wrap">
      {pieces.map(({ value, added, removed }, index) => {
        if (added)
          return (
            <ins key={index} className={`${MARK} bg-added before:content-['+']`}>
              <span className="underline underline-offset-4">{value}</span>
            </ins>
          );
        if (!removed) return value;
        return (
          <del key={index} className={`${MARK} bg-removed before:content-['−']`}>
            <span className="line-through">{value}</span>
          </del>
        );
      })}
    </p>
  );
}
