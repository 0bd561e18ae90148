import type { LinkTo } from "@/components/browse/pane";
import { RowLink } from "@/components/browse/row-link";
import { SeverityIcon } from "@/components/ui/severity";
import { shortTypeName } from "@/lib/grouping/title";
import type { ErrorDetail } from "@/lib/queries/get-error";
import type { Trace } from "@/lib/queries/list-trace";
import { Offset } from "./offset";
import { Part } from "./part";

/** The errors and log records that share the open event's trace id. */
export function TraceEvents({ trace, open, linkTo }: { trace: Trace; open: ErrorDetail; linkTo: LinkTo }) {
  return (
    <Part title="In the same trace">
      <ol className="divide-y overflow-hidden rounded-md border">
        {trace.events.map(({ errorId, kind, severity, service, errorType, message, timestamp }) => (
          <li key={errorId}>
            <RowLink href={linkTo({ error: errorId })} current={errorId === open.errorId} className="px-2! py-1.5">
              <div className="flex items-center gap-2 text-xs">
                <SeverityIcon severity={severity} />
                <span className="w-8 shrink-0 text-muted">{kind}</span>
                <span className="min-w-0 flex-1 truncate font-mono [font-variant-ligatures:none]">
                  {[shortTypeName(errorType), message].filter(Boolean).join(": ") || "No message"}
                </span>
                <span className="max-w-24 truncate text-muted">{service}</span>
                <Offset date={timestamp} from={open.timestamp} />
              </div>
            </RowLink>
          </li>
        ))}
      </ol>
      {trace.hasMore && (
        <p className="text-xs text-muted">These are the nearest in time. Open one to go on from there.</p>
      )}
    </Part>
  );
}
