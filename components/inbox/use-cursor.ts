import { useEffect, useEffectEvent } from "react";
import { useTriage } from "@/components/triage/triage";
import { rowIdOf } from "./issue-row";

const rowOf = (issueId: number) => document.getElementById(rowIdOf(issueId));

/**
 * Gives the cursor's row the focus, so that Enter opens it and a screen reader says it. Coming back from an issue, the
 * focus goes to that row, or to the next if it has been put away meanwhile.
 * @param fromCursor The ids of the cursor's row and of those below it.
 */
export function useCursorFocus(href: string, fromCursor: number[]): void {
  const { lastInboxRef } = useTriage();
  const [cursor] = fromCursor;
  useEffect(() => {
    const last = lastInboxRef.current;
    if (last?.href === href) last.fromCursor.map(rowOf).find(Boolean)?.focus();
  }, [href, lastInboxRef]);
  const remember = useEffectEvent(() => {
    lastInboxRef.current = { href, fromCursor };
  });
  useEffect(() => {
    remember();
    if (cursor !== undefined && !document.activeElement?.closest("input:not([type=checkbox]), textarea, select"))
      rowOf(cursor)?.focus();
  }, [cursor]);
}
