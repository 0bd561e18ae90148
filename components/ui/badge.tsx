import clsx from "clsx";
import type { ReactNode } from "react";

/** Without colour, which means severity. */
export function Badge({ isLoud, title, children }: { isLoud?: boolean; title?: string; children: ReactNode }) {
  return (
    <span
      title={title}
      className={clsx(
        "inline-flex h-4.5 shrink-0 items-center gap-1 rounded border px-1.5 text-[11px] font-medium whitespace-nowrap [&_svg]:size-3",
        isLoud ? "border-line-strong bg-surface text-ink" : "border-transparent bg-sunken text-muted",
      )}
    >
      {children}
    </span>
  );
}
