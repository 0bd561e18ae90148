import clsx from "clsx";
import Link from "next/link";
import { printPlaces } from "@/components/grouping/places";
import { IssueBadges } from "@/components/triage/issue-badges";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { Pattern } from "@/components/ui/pattern";
import { SeverityIcon } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import { Trend } from "@/components/ui/trend";
import { formatCount } from "@/lib/text";
import type { IssueRow } from "@/lib/workflow/issue-row";

export const rowIdOf = (issueId: number) => `issue-${issueId}`;

interface Props {
  issue: IssueRow;
  href: string;
  isCursor: boolean;
  /** It no longer belongs in the list, and stays only to keep the others in place. */
  hasLeft: boolean;
  isSelected: boolean;
  select?: (isRange: boolean) => void;
  onFocus: () => void;
}

const NUMBER = "px-2 text-right text-[13px] tabular-nums";

export function InboxRow({ issue, href, isCursor, hasLeft, isSelected, select, onFocus }: Props) {
  const { id, title, severity, kind, service, places, assignee } = issue;
  return (
    <tr
      aria-current={isCursor || undefined}
      className={clsx(
        "relative border-b aria-[current]:shadow-[inset_2px_0_var(--color-accent)]",
        isCursor || isSelected ? "bg-accent-soft" : "hover:bg-sunken",
        hasLeft && "text-muted",
      )}
    >
      <td className="p-0">
        {select && (
          <label className="relative z-10 flex h-12 items-center pl-4">
            <input
              type="checkbox"
              tabIndex={-1}
              aria-label={`Select issue ${id}`}
              checked={isSelected}
              onChange={({ nativeEvent }) => select(nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)}
              className="accent-accent"
            />
          </label>
        )}
      </td>
      <td className="py-1.5 pr-3">
        <div className="flex items-center gap-2">
          <SeverityIcon severity={severity} />
          <Link
            id={rowIdOf(id)}
            href={href}
            prefetch={false}
            onFocus={onFocus}
            title={title}
            className="scroll-mt-12 scroll-mb-8 font-medium wrap-anywhere outline-none after:absolute after:inset-0 max-sm:line-clamp-2 sm:truncate"
          >
            <Pattern text={title} />
          </Link>
        </div>
        <div className="mt-0.5 flex h-4.5 items-center gap-2 overflow-hidden pl-5.5 text-xs text-muted">
          {hasLeft ? <Badge>No longer in this list</Badge> : <IssueBadges {...issue} />}
          {issue.isByMeaning && <Badge>By meaning</Badge>}
          <span className="shrink-0">#{id}</span>
          {kind === "log" && <span className="shrink-0">log</span>}
          {service && <span className="max-w-48 shrink-0 truncate">{service}</span>}
          <span className="truncate font-mono">{printPlaces(places)}</span>
        </div>
      </td>
      <td className="px-2 max-md:hidden">
        <Trend counts={issue.trend} severity={severity} />
      </td>
      <td className={clsx(NUMBER, "font-medium")}>{formatCount(issue.count)}</td>
      <td className={clsx(NUMBER, "max-sm:hidden")}>
        {issue.users > 0 ? formatCount(issue.users) : <span className="text-muted">–</span>}
      </td>
      <td className={clsx(NUMBER, "text-muted *:relative max-sm:pr-4")}>
        <Time date={issue.lastSeen} bare />
      </td>
      <td className={clsx(NUMBER, "text-muted *:relative max-sm:hidden")}>
        <Time date={issue.firstSeen} bare />
      </td>
      <td className="pr-4 pl-4 max-sm:hidden">
        {assignee && (
          <span className="flex items-center gap-1.5 text-xs text-muted">
            <Avatar name={assignee} /> <span className="truncate max-xl:sr-only">{assignee}</span>
          </span>
        )}
      </td>
    </tr>
  );
}
