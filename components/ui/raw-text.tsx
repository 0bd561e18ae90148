import clsx from "clsx";
import type { ReactNode } from "react";

/** A log record as it arrived. A very long one scrolls within itself. */
export function RawText({ className, children }: { className?: string; children: ReactNode }) {
  return (
    <pre
      className={clsx(
        "max-h-96 min-w-0 overflow-y-auto text-xs leading-5 wrap-anywhere whitespace-pre-wrap",
        className,
      )}
    >
      {children}
    </pre>
  );
}
