"use client";

import { PageCommand } from "./commands";

function move(step: number): void {
  const rows = [...document.querySelectorAll<HTMLElement>("[data-row]")];
  const place = rows.findIndex((row) => row === document.activeElement);
  rows[place < 0 ? 0 : place + step]?.focus();
}

/** Lets j and k go through the page's links that are marked `data-row`. */
export function MoveFocus() {
  return (
    <>
      <PageCommand name="Next row" shortcut="j" repeats run={() => move(1)} />
      <PageCommand name="Previous row" shortcut="k" repeats run={() => move(-1)} />
    </>
  );
}
