import Link from "next/link";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { Flood } from "@/lib/queries/intake";
import { formatCount } from "@/lib/text";

export function Floods({ floods, slug }: { floods: Flood[]; slug: string }) {
  return (
    <ul className="divide-y border-t text-[13px]">
      {floods.map(({ issueId, title, count, unstored, lastSeen }) => (
        <li key={issueId} className="flex flex-wrap items-baseline gap-x-4 py-2">
          <Link href={links.issue(slug, issueId)} prefetch={false} className="min-w-40 flex-1 truncate link">
            {title}
          </Link>
          <span className="tabular-nums">
            {formatCount(count)} counted, {formatCount(count - unstored)} stored
          </span>
          <span className="text-muted">
            <Time date={lastSeen} />
          </span>
        </li>
      ))}
    </ul>
  );
}
