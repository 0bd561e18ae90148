import { ArrowRight, CircleCheck } from "lucide-react";
import Link from "next/link";
import { MoveFocus } from "@/components/shell/move-focus";
import { Offset } from "@/components/event/offset";
import { IssueBadges } from "@/components/triage/issue-badges";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { RankedIssue } from "@/lib/queries/overview";
import { plural } from "@/lib/text";
import type { Incident } from "@/lib/workflow/incidents";
import type { OverviewProps } from "./figures";
import { Numbers, Reason, Title } from "./issue-line";

/** Of a group, the earliest are shown, and then the most pressing of the rest. */
const EARLIEST_SHOWN = 3;
const MEMBERS_SHOWN = 6;
const ROW =
  "grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-4 pr-4 pl-2 -outline-offset-2 hover:bg-sunken focus-visible:bg-accent-soft md:grid-cols-[minmax(0,1fr)_8rem_6rem_5.5rem]";

function Together({
  incident,
  hrefOf,
  allHref,
}: {
  incident: Incident<RankedIssue>;
  hrefOf: (issue: RankedIssue) => string;
  allHref: string;
}) {
  const { issues, beganTogether, shareTraces } = incident;
  const [first] = issues;
  const hidden = issues
    .slice(EARLIEST_SHOWN)
    .sort((a, b) => a.rank - b.rank)
    .slice(MEMBERS_SHOWN - EARLIEST_SHOWN);
  const start = first?.beganAt;
  const why = beganTogether ? `began within minutes${shareTraces ? "; some share traces" : ""}` : "share traces";
  const release = issues.find(({ isNew, firstRelease }) => isNew && firstRelease)?.firstRelease;
  return (
    <div className="min-w-0 pb-1.5">
      <p className="flex flex-wrap items-center gap-x-2 py-2 pr-4 pl-2">
        <span className="font-medium">
          {plural(issues.length, "issue")} that {why}
        </span>
        {first && <IssueBadges {...first} />}
        <span className="text-xs text-muted">
          {start && (
            <>
              From <Time date={start} />
              {release && `, in ${release}`}. Earliest first.
            </>
          )}
        </span>
      </p>
      {issues
        .filter((issue) => !hidden.includes(issue))
        .map((issue) => (
          <Link
            key={issue.id}
            href={hrefOf(issue)}
            prefetch={false}
            data-row
            className={`${ROW} ml-2 h-7 border-l text-[13px]`}
          >
            <span className="flex min-w-0 items-center gap-2">
              <span className="w-10 shrink-0 text-right">
                {start && issue.beganAt && issue !== first ? (
                  <Offset date={issue.beganAt} from={start} />
                ) : (
                  start && issue === first && <span className="text-xs text-muted">first</span>
                )}
              </span>
              <Title issue={issue} among={issues} />
            </span>
            <Numbers issue={issue} />
          </Link>
        ))}
      <ButtonLink variant="quiet" href={allHref} className="mt-0.5">
        {issues.length > MEMBERS_SHOWN ? `All ${issues.length}` : "These"} in the inbox <ArrowRight />
      </ButtonLink>
    </div>
  );
}

export function LookFirst({ slug, asked, overview: { incidents, open } }: OverviewProps) {
  const hrefOf = ({ id }: RankedIssue) => links.issue(slug, id, asked.span ? {} : asked);
  return (
    <section aria-label="Look here first" className="lg:col-span-2">
      <div className="flex h-10 items-center justify-between border-b pr-2 pl-4">
        <h2 className="caption">Look here first</h2>
        {open > 0 && (
          <ButtonLink variant="quiet" href={links.inbox(slug, asked)}>
            {plural(open, "open issue")} in this range <ArrowRight />
          </ButtonLink>
        )}
      </div>
      {incidents.length === 0 && (
        <EmptyState
          icon={CircleCheck}
          title="Nothing needs a look"
          action={<ButtonLink href={links.inbox(slug)}>See the open issues of all time</ButtonLink>}
        >
          No open issue had an error or a warning in this range.
        </EmptyState>
      )}
      <MoveFocus />
      <ol>
        {incidents.map((incident, index) => {
          const [issue, other] = incident.issues;
          const allHref = links.inbox(slug, { q: `is:open issue:${incident.issues.map(({ id }) => id).join(",")}` });
          return (
            <li key={issue?.id} className="grid grid-cols-[2rem_minmax(0,1fr)] border-b">
              <span className="pt-2 pl-4 text-[13px] leading-5 text-muted tabular-nums">{index + 1}</span>
              {other && <Together incident={incident} hrefOf={hrefOf} allHref={allHref} />}
              {issue && !other && (
                <Link href={hrefOf(issue)} prefetch={false} data-row className={`${ROW} py-2`}>
                  <span className="grid min-w-0 grid-cols-1 gap-0.5">
                    <Title issue={issue} />
                    <span className="flex items-center gap-2 pl-5.5 text-xs text-muted">
                      <IssueBadges {...issue} /> <Reason issue={issue} />
                    </span>
                  </span>
                  <Numbers issue={issue} />
                </Link>
              )}
            </li>
          );
        })}
      </ol>
    </section>
  );
}
