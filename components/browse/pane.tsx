import clsx from "clsx";
import { ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import type { BrowseSelection } from "@/lib/links";

export type LinkTo = (selection: BrowseSelection) => string;

interface Props {
  label: string;
  /** Whether this is the one pane that a narrow screen shows. */
  onNarrow: boolean;
  back?: { name: string; href: string };
  children: ReactNode;
}

export function Pane({ label, onNarrow, back, children }: Props) {
  return (
    <section
      aria-label={label}
      className={clsx(
        "relative flex min-h-0 flex-col overflow-y-auto lg:border-r lg:last:border-r-0",
        !onNarrow && "max-lg:hidden",
      )}
    >
      {back && (
        <ButtonLink variant="quiet" href={back.href} className="mt-2 ml-1 self-start lg:hidden">
          <ChevronLeft /> {back.name}
        </ButtonLink>
      )}
      {children}
    </section>
  );
}

export function PaneHeading({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <div className="sticky top-0 z-10 flex h-9 shrink-0 items-center justify-between gap-3 border-b bg-surface px-4">
      <h2 className="caption">{title}</h2>
      <div className="flex items-center gap-1 text-xs text-muted tabular-nums">{children}</div>
    </div>
  );
}
