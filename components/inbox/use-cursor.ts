import { useEffect, useState } from "react";
import { useTriage } from "@/components/triage/triage";
import { rowIdOf } from "./issue-row";

/** The row that keys act on, which is remembered while one of its issues is open. */
export function useCursor(href: string) {
  const { lastInboxRef } = useTriage();
  const [cursor, setCursor] = useState<number | null>(null);
  useEffect(() => {
    const last = lastInboxRef.current;
    if (last?.href === href && last.cursor !== null) document.getElementById(rowIdOf(last.cursor))?.focus();
  }, [href, lastInboxRef]);
  useEffect(() => {
    if (cursor !== null || lastInboxRef.current?.href !== href) lastInboxRef.current = { href, cursor };
  }, [href, cursor, lastInboxRef]);
  return [cursor, setCursor] as const;
}

/** The cursor's row has the focus, so that Enter opens it and a screen reader says it. */
export function useFocusOn(issueId: number | undefined): void {
  useEffect(() => {
    if (issueId === undefined || document.activeElement?.closest("input:not([type=checkbox]), textarea, select"))
      return;
    document.getElementById(rowIdOf(issueId))?.focus();
  }, [issueId]);
}
