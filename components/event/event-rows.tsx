import { RowLink } from "@/components/browse/row-link";
import { SeverityIcon } from "@/components/ui/severity";
import { shortTypeName } from "@/lib/grouping/title";
import type { TraceEvent } from "@/lib/queries/list-trace";
import { Offset } from "./offset";

export type LinkToEvent = (event: TraceEvent) => string;

/** Events near the open one, each with how long before or after it came. */
export function EventRows({
  events,
  open,
  linkTo,
}: {
  events: TraceEvent[];
  open: { errorId: string; timestamp: Date };
  linkTo: LinkToEvent;
}) {
  return (
    <ol className="divide-y overflow-hidden rounded-md border">
      {events.map((event) => (
        <li key={event.errorId}>
          <RowLink href={linkTo(event)} current={event.errorId === open.errorId} className="px-2! py-1.5">
            <div className="flex items-center gap-2 text-xs">
              <SeverityIcon severity={event.severity} />
              <span className="w-8 shrink-0 text-muted">{event.kind}</span>
              <span className="min-w-0 flex-1 truncate font-mono [font-variant-ligatures:none]">
                {[shortTypeName(event.errorType), event.message].filter(Boolean).join(": ") || "No message"}
              </span>
              <span className="max-w-24 truncate text-muted">{event.service}</span>
              <span className="min-w-10 text-right">
                <Offset date={event.timestamp} from={open.timestamp} />
              </span>
            </div>
          </RowLink>
        </li>
      ))}
    </ol>
  );
}
