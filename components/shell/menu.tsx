"use client";

import clsx from "clsx";
import { type ReactNode, useId, useRef } from "react";

interface Props {
  label: string;
  trigger: ReactNode;
  /** Of the button. */
  className?: string;
  children: ReactNode;
}

/** The browser's own popover, which closes on Escape and on a click elsewhere. */
export function Menu({ label, trigger, className = "h-8", children }: Props) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  return (
    <>
      <button
        ref={button}
        type="button"
        popoverTarget={id}
        aria-label={label}
        className={clsx("flex min-w-0 items-center gap-1.5 rounded-md px-2 font-medium hover:bg-sunken", className)}
      >
        {trigger}
      </button>
      <div
        id={id}
        popover="auto"
        // Below its button, and inside the window. Not every browser can anchor it with CSS.
        onBeforeToggle={({ currentTarget: { style } }) => {
          const { left = 0, bottom = 0 } = button.current?.getBoundingClientRect() ?? {};
          style.top = `${bottom + 4}px`;
          style.left = `min(${left}px, 100vw - 15.75rem)`;
        }}
        onClick={({ target, currentTarget }) =>
          target instanceof Element && target.closest("a") && currentTarget.hidePopover()
        }
        className="inset-auto top-11 left-[calc(100vw-15.75rem)] max-h-[80dvh] w-60 rounded-lg border bg-surface p-1 text-ink shadow-lg"
      >
        {children}
      </div>
    </>
  );
}
