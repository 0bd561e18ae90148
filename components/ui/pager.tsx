import { ChevronLeft, ChevronRight } from "lucide-react";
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
