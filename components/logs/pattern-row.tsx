import { RowLink } from "@/components/browse/row-link";
import { Pattern } from "@/components/ui/pattern";
import { SeverityIcon } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import type { RankedIssue } from "@/lib/queries/rank-issues";
import { formatCount } from "@/lib/text";
import { Trend } from "@/components/ui/trend";

export function PatternRow({ issue, href, current }: { issue: RankedIssue; href: string; current: boolean }) {
  const { title, severity, service, parts, count, score, trend, lastSeen } = issue;
  return (
    <li>
      <RowLink href={href} current={current} className="py-2">
        <div className="flex items-center gap-3">
          <div className="flex min-w-0 flex-1 gap-2 [&>svg]:mt-0.75">
            <SeverityIcon severity={severity} />
            <div className="min-w-0">
              <p title={title} className="text-[13px] font-medium wrap-anywhere max-sm:line-clamp-2 sm:truncate">
                <Pattern text={title} />
              </p>
              <p className="mt-0.5 truncate text-xs text-muted">
                {[service, parts.symbol, parts.location].map((part) => part && `${part} · `)}
                <Time date={lastSeen} />
              </p>
            </div>
          </div>
          <div className="w-14 shrink-0 sm:w-20">
            <Trend counts={trend} severity={severity} />
          </div>
          <div className="w-14 shrink-0 text-right tabular-nums sm:w-20">
            <p className="text-[13px] font-medium">
              {formatCount(count)}
              <span className="sr-only"> records</span>
            </p>
            <p className="mt-0.5 text-xs whitespace-nowrap text-muted max-sm:hidden">score {formatCount(score)}</p>
          </div>
        </div>
      </RowLink>
    </li>
  );
}
