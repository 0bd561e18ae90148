import { ChevronLeft, ChevronRight } from "lucide-react";
import { formatCount } from "@/lib/text";
import { ButtonLink } from "./button";

interface Props {
  /** What is listed, newest first. */
  what: string;
  page: number;
  pageSize: number;
  total: number;
  linkTo: (page: number) => string;
}

export function Pager({ what, page, pageSize, total, linkTo }: Props) {
  const [first, last] = [(page - 1) * pageSize + 1, Math.min(page * pageSize, total)];
  return (
    <>
      {page > 1 && (
        <ButtonLink variant="quiet" aria-label={`Newer ${what}`} href={linkTo(page - 1)} scroll={false}>
          <ChevronLeft />
        </ButtonLink>
      )}
      {first <= last && total > pageSize && `${formatCount(first)}–${formatCount(last)} of `}
      {formatCount(total)}
      {last < total && (
        <ButtonLink
          variant="quiet"
          aria-label={`Older ${what}`}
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
