import { RowLink } from "@/components/browse/row-link";
import { Time } from "@/components/ui/time";
import type { ReleaseChanges } from "@/lib/queries/release-changes";
import { formatCount, plural } from "@/lib/text";

export function ReleaseRow({ release, href, current }: { release: ReleaseChanges; href: string; current: boolean }) {
  const counts = { new: release.brought, "came back": release.cameBack, fixed: release.fixed };
  return (
    <li>
      <RowLink href={href} current={current} className="py-2">
        <span className="flex items-baseline justify-between gap-3">
          <span className="truncate font-mono text-[13px] font-medium">{release.version}</span>
          <span className="text-xs text-muted">
            <Time date={release.at} />
          </span>
        </span>
        <span className="mt-0.5 flex gap-3 text-xs text-muted tabular-nums">
          {Object.entries(counts).map(([name, { length }]) => (
            <span key={name} className={length > 0 ? "text-ink" : undefined}>
              {formatCount(length)} {name}
            </span>
          ))}
          <span className="ml-auto">{plural(release.events, "event")}</span>
        </span>
      </RowLink>
    </li>
  );
}
