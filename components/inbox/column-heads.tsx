import clsx from "clsx";
import { ArrowDown } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { InboxSort } from "@/lib/links";

interface Props {
  sort: InboxSort;
  linkTo: (sort: InboxSort) => string;
  trendOf: string;
  /** The box that selects all. */
  children: ReactNode;
}

export function ColumnHeads({ sort, linkTo, trendOf, children }: Props) {
  const sortable = (by: InboxSort, name: string, className: string) => (
    <th aria-sort={by === sort ? "descending" : undefined} className={clsx("font-medium", className)}>
      <Link
        href={linkTo(by)}
        prefetch={false}
        className={clsx(
          "inline-flex h-6 items-center gap-0.5 whitespace-nowrap hover:text-ink",
          by === sort && "text-ink",
        )}
      >
        {by === sort && <ArrowDown className="size-3" />} {name}
      </Link>
    </th>
  );
  return (
    <thead className="sticky top-0 z-20 bg-surface text-xs text-muted shadow-[0_1px_var(--color-line)]">
      <tr className="h-8 text-left">
        <th className={children ? "w-10 pl-4" : "w-4"}>{children || <span className="sr-only">Selected</span>}</th>
        {sortable("priority", "Priority", "")}
        <th className="w-36 px-2 font-medium max-md:hidden">Trend, {trendOf}</th>
        {sortable("count", "Events", "w-20 px-2 text-right max-sm:w-16")}
        {sortable("users", "Users", "w-18 px-2 text-right max-sm:hidden")}
        {sortable("last_seen", "Seen", "w-18 px-2 text-right max-sm:w-16 max-sm:pr-4")}
        {sortable("first_seen", "Age", "w-18 px-2 text-right max-sm:hidden")}
        <th className="w-22 px-4 font-medium max-sm:hidden xl:w-40">Assignee</th>
      </tr>
    </thead>
  );
}
