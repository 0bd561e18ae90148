import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

export function Fold({ summary, children }: { summary: string; children: ReactNode }) {
  return (
    <details className="[&[open]>summary>svg]:rotate-90">
      <summary className="flex w-fit items-center gap-1 py-0.5 text-xs text-muted hover:text-ink">
        <ChevronRight className="size-3 shrink-0" /> <span className="min-w-0 wrap-anywhere">{summary}</span>
      </summary>
      <div className="mt-2 grid grid-cols-1 gap-4">{children}</div>
    </details>
  );
}
