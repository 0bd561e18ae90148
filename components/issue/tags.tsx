import clsx from "clsx";
import Link from "next/link";
import { Fold } from "@/components/ui/fold";
import { links } from "@/lib/links";
import type { IssueDetail } from "@/lib/queries/issue-detail";
import type { TagShare } from "@/lib/queries/tags";
import { termOfTag } from "@/lib/search/complete";
import { plural } from "@/lib/text";
import { Aside } from "./aside";

/** Never 100% or 0% for a share that is only near it. */
const whole = (share: number) =>
  `${share > 0 && share < 1 ? Math.min(99, Math.max(1, Math.round(share * 100))) : share * 100}%`;

function Shares({ slug, tags }: { slug: string; tags: TagShare[] }) {
  return (
    <ul className="grid grid-cols-1 gap-2">
      {tags.map(({ key, value, share, elsewhere, isDistinct }) => (
        <li key={`${key} ${value}`} className="text-xs">
          <div className="flex items-baseline justify-between gap-3">
            <Link
              href={links.inbox(slug, { q: termOfTag(key, value) })}
              prefetch={false}
              title={`${key}: ${value}`}
              className="truncate font-mono hover:underline"
            >
              <span className="text-muted">{key}</span> {value}
            </Link>
            <span className="shrink-0 text-muted tabular-nums">
              <span className="font-medium text-ink">{whole(share)}</span> here, {whole(elsewhere)} elsewhere
            </span>
          </div>
          <div aria-hidden className="relative mt-1 h-1 rounded-full bg-line">
            <div
              className={clsx("h-full rounded-full", isDistinct ? "bg-accent" : "bg-info-bar")}
              style={{ width: whole(share) }}
            />
            <div className="absolute -top-0.5 h-2 w-px bg-ink" style={{ left: whole(elsewhere) }} />
          </div>
        </li>
      ))}
    </ul>
  );
}

export function IssueTags({ slug, issue: { tags, kind } }: { slug: string; issue: IssueDetail }) {
  const { distinct = [], usual = [] } = Object.groupBy(tags, ({ isDistinct }) => (isDistinct ? "distinct" : "usual"));
  return (
    <Aside title="What sets it apart">
      {distinct.length > 0 ? (
        <Shares slug={slug} tags={distinct} />
      ) : (
        <p className="text-muted">
          No tag is clearly more common here than in the project&apos;s other{" "}
          {kind === "log" ? "log records" : "errors"}.
        </p>
      )}
      {usual.length > 0 && (
        <Fold summary={plural(usual.length, distinct.length > 0 ? "other common value" : "common value")}>
          <Shares slug={slug} tags={usual} />
        </Fold>
      )}
    </Aside>
  );
}
