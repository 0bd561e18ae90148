import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { formatCount } from "@/lib/text";
import { ButtonLink } from "./button";

interface Props {
  what: string;
  /** What to call the page before and the one after, where the list does not run from the newest. */
  ends?: [string, string];
  page: number;
  pageSize: number;
  total: number;
  linkTo: (page: number) => string;
}

/** A page of list items in a box, with the way to the others below. */
export function PagedList({ children, ...pager }: Props & { children: ReactNode }) {
  return (
    <div className="rounded-lg border bg-surface text-[13px]">
      <ol aria-label={pager.what} className="divide-y">
        {children}
      </ol>
      <p className="flex h-9 items-center justify-end gap-1 border-t px-4 text-xs text-muted tabular-nums">
        <span className="capitalize">{pager.what}:</span> <Pager {...pager} />
      </p>
    </div>
  );
}

export function Pager({ what, ends = ["Newer", "Older"], page, pageSize, total, linkTo }: Props) {
  const [first, last] = [(page - 1) * pageSize + 1, Math.min(page * pageSize, total)];
  return (
    <>
      {page > 1 && (
        <ButtonLink variant="quiet" aria-label={`${ends[0]} ${what}`} href={linkTo(page - 1)} scroll={false}>
          <ChevronLeft />
        </ButtonLink>
      )}
      {first <= last && total > pageSize && `${formatCount(first)}–${formatCount(last)} of `}
      {formatCount(total)}
      {last < total && (
        <ButtonLink
          variant="quiet"
          aria-label={`${ends[1]} ${what}`}
          className="-mr-2"
          href={linkTo(page + 1)}
          scroll={false}
        >
          <ChevronRight />
        </ButtonLink>
      )}
    </>
  );
}
