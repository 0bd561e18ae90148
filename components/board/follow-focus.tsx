"use client";

import { useEffect } from "react";

/** A row that moves to another column is made anew there. This takes the focus along. */
export function FollowFocus() {
  useEffect(() => {
    let row: Element | null = null;
    const note = ({ target }: Event) => (row = target instanceof Element ? target.closest("a[data-row]") : null);
    const observer = new MutationObserver(() => {
      if (!row || row.isConnected || document.activeElement !== document.body) return;
      const href = row.getAttribute("href");
      [...document.querySelectorAll<HTMLElement>("a[data-row]")]
        .find((each) => each.getAttribute("href") === href)
        ?.focus({ preventScroll: true });
    });
    observer.observe(document.body, { childList: true, subtree: true });
    const listening = new AbortController();
    for (const type of ["focusin", "pointerdown"]) addEventListener(type, note, { signal: listening.signal });
    return () => {
      observer.disconnect();
      listening.abort();
    };
  }, []);
  return null;
}
