"use client";

import { type ReactNode, useRef } from "react";
import { useKey } from "@/components/shell/use-key";

/** A list of `RowLink`s that j and k move through. */
export function ErrorList({ label, children }: { label: string; children: ReactNode }) {
  const list = useRef<HTMLOListElement>(null);
  function move(step: number) {
    const rows = [...(list.current?.querySelectorAll("a") ?? [])];
    // Focus moves at once and the selection only when the server has answered, so quick presses go by the focus.
    const from = rows.find((row) => row === document.activeElement) ?? rows.find((row) => row.ariaCurrent);
    const next = rows[from ? rows.indexOf(from) + step : 0];
    next?.focus();
    next?.click();
  }
  useKey("j", () => move(1));
  useKey("k", () => move(-1));
  return (
    <ol ref={list} aria-label={label} className="divide-y border-b">
      {children}
    </ol>
  );
}
