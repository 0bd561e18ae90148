import { SearchX } from "lucide-react";
import { EventParts } from "@/components/event/event-parts";
import { EventRows } from "@/components/event/event-rows";
import { EventMessage } from "@/components/event/heading";
import { Part } from "@/components/event/part";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import { links, type RangeSelection } from "@/lib/links";
import { AROUND_MINUTES, type Steps } from "@/lib/queries/events-around";
import type { ErrorDetail } from "@/lib/queries/get-error";
import type { Trace, TraceEvent } from "@/lib/queries/list-trace";
import { Stepper } from "./stepper";

interface Props {
  slug: string;
  issueId: number;
  asked: RangeSelection;
  open: { error: ErrorDetail; steps: Steps; trace?: Trace; logs: TraceEvent[] } | null;
}

/** One of the issue's events, with the way to the others. */
export function IssueEvent({ slug, issueId, asked, open }: Props) {
  if (!open) {
    return (
      <EmptyState
        icon={SearchX}
        title="This event is not stored"
        action={<ButtonLink href={links.issue(slug, issueId)}>Show the latest</ButtonLink>}
      >
        Retention may have removed it.
      </EmptyState>
    );
  }
  const { error, steps, trace, logs } = open;
  const linkTo = (event: TraceEvent) => links.issue(slug, event.issueId, { event: event.errorId });
  const stepTo = (event: string | null) => event && links.issue(slug, issueId, { ...asked, event });
  const around = [...logs, { ...error, message: error.message.slice(0, 200) }].sort(
    (a, b) => +a.timestamp - +b.timestamp,
  );
  return (
    <article aria-label="Event">
      <header className="sticky top-0 z-10 flex flex-wrap items-center gap-x-3 border-b bg-surface px-5 py-1 text-xs text-muted">
        <h2 className="caption">{steps.newer ? (steps.older ? "Event" : "First event") : "Latest event"}</h2>
        <span className="text-ink">
          <Time date={error.timestamp} exact />
        </span>
        {error.exceptions.some(({ isUnhandled }) => isUnhandled) && <Badge isLoud>unhandled</Badge>}
        <span className="min-w-0 flex-1 truncate max-sm:invisible">
          {[error.release, error.environment].filter(Boolean).join(" · ")}
        </span>
        <Stepper
          oldest={stepTo(steps.oldest)}
          older={stepTo(steps.older)}
          newer={stepTo(steps.newer)}
          newest={stepTo(steps.newest)}
        />
      </header>
      {/* Anew for each event, so that nothing stays unfolded from the one before. */}
      <div key={error.errorId}>
        {error.kind === "error" && (
          <div className="px-5 pt-3">
            <EventMessage message={[error.errorType, error.message].filter(Boolean).join(": ")} />
          </div>
        )}
        <EventParts error={error} trace={trace} slug={slug} linkTo={linkTo}>
          <Part title="Logs around it">
            {logs.length > 0 ? (
              <EventRows events={around} open={error} linkTo={linkTo} />
            ) : (
              <p className="text-[13px] text-muted">No log record came within {AROUND_MINUTES} minutes of it.</p>
            )}
          </Part>
        </EventParts>
      </div>
    </article>
  );
}
