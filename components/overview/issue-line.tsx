import { Pattern } from "@/components/ui/pattern";
import { SeverityIcon } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import { Trend } from "@/components/ui/trend";
import type { RankedIssue } from "@/lib/queries/overview";
import { formatCount, plural } from "@/lib/text";
import { describeSpike } from "@/lib/workflow/issue-row";

/** Why it is on the list. */
export function Reason({ issue }: { issue: RankedIssue }) {
  const { status, statusSince, isNew, firstSeen, firstRelease, spike, beganAt, lastSeen, severity } = issue;
  const lead =
    status === "regressed" && statusSince ? (
      <>
        Came back <Time date={statusSince} />, after it was resolved
      </>
    ) : isNew ? (
      <>
        First seen <Time date={firstSeen} />
        {firstRelease && `, in ${firstRelease}`}
      </>
    ) : spike ? (
      <>
        {describeSpike(spike)}
        {beganAt && (
          <>
            , from <Time date={beganAt} />
          </>
        )}
      </>
    ) : (
      <>Not new, but among the most frequent open {severity === "error" ? "errors" : "warnings"}</>
    );
  return (
    <span className="truncate">
      {lead}. Last seen <Time date={lastSeen} />.
    </span>
  );
}

export function Numbers({ issue }: { issue: RankedIssue }) {
  return (
    <>
      <span className="max-md:hidden">
        <Trend counts={issue.trend} severity={issue.severity} />
      </span>
      <span className="text-right text-[13px] text-muted tabular-nums">
        <span className="font-medium text-ink">{formatCount(issue.count)}</span>{" "}
        <span className="max-md:sr-only">{issue.count === 1 ? "event" : "events"}</span>
      </span>
      <span className="text-right text-[13px] text-muted tabular-nums max-md:hidden">
        {issue.users > 0 && plural(issue.users, "user")}
      </span>
    </>
  );
}

export function Title({ issue, among = [] }: { issue: RankedIssue; among?: RankedIssue[] }) {
  const twins = among.filter((other) => other !== issue && other.title === issue.title);
  // The culprit, or else the caller that tells it from others of its title.
  const place = issue.places.find((name, depth) => !twins.some(({ places }) => places[depth] === name));
  return (
    <span className="flex min-w-0 items-center gap-2">
      <SeverityIcon severity={issue.severity} />
      <span title={issue.title} className="truncate font-medium">
        <Pattern text={issue.title} />
      </span>
      <span className="max-w-40 shrink-0 truncate text-xs text-muted max-sm:hidden">
        {issue.service}
        {issue.kind === "log" && " log"}
      </span>
      <span className="min-w-0 flex-1 truncate font-mono text-xs text-muted max-lg:hidden">{place}</span>
    </span>
  );
}
