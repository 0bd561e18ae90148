"use client";

import clsx from "clsx";
import { type ReactNode, useId } from "react";

/** The browser's own popover, which closes on Escape and on a click elsewhere. */
export function Menu({
  label,
  trigger,
  side,
  children,
}: {
  label: string;
  trigger: ReactNode;
  side: "left" | "right";
  children: ReactNode;
}) {
  const id = useId();
  return (
    <>
      <button
        type="button"
        popoverTarget={id}
        aria-label={label}
        className="flex h-8 min-w-0 items-center gap-1.5 rounded-md px-2 font-medium hover:bg-sunken"
      >
        {trigger}
      </button>
      <div
        id={id}
        popover="auto"
        onClick={({ target, currentTarget }) =>
          target instanceof Element && target.closest("a") && currentTarget.hidePopover()
        }
        className={clsx(
          "inset-auto top-11 max-h-[80dvh] w-60 rounded-lg border bg-surface p-1 text-ink shadow-lg",
          side === "left" ? "left-11" : "right-3",
        )}
      >
        {children}
      </div>
    </>
  );
}
