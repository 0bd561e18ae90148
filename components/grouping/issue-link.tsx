import Link from "next/link";
import type { ReactNode } from "react";
import { links } from "@/lib/links";

/** To an issue's grouping. */
export function IssueLink({ slug, id, children }: { slug: string; id: number; children?: ReactNode }) {
  return (
    <Link href={links.issueGrouping(slug, id)} prefetch={false} className="link">
      {children ?? `Issue ${id}`}
    </Link>
  );
}
