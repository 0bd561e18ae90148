import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import { shortTypeName } from "@/lib/grouping/title";
import type { ErrorSummary } from "@/lib/queries/list-events";
import { RowLink } from "./row-link";

interface Props {
  error: ErrorSummary;
  href: string;
  current?: boolean;
  /** In place of the error's time. */
  aside?: ReactNode;
  footer?: string;
}

export function ErrorRow({ error, href, current, aside, footer }: Props) {
  const { errorType, message, service, timestamp } = error;
  // Most log records have no type, so their message leads.
  const type = shortTypeName(errorType);
  const text = message || "No message";
  return (
    <li>
      <RowLink href={href} current={current} className="py-2">
        <div className="flex items-baseline gap-2">
          <span className="truncate text-[13px] font-medium">{type || text}</span>
          <span className="min-w-0 flex-1 truncate text-xs text-muted">{type && service}</span>
          <span className="shrink-0 text-xs text-muted tabular-nums">{aside ?? <Time date={timestamp} />}</span>
        </div>
        <p className="mt-0.5 truncate text-[13px] text-muted empty:hidden">{type ? text : service}</p>
        {footer && <p className="mt-0.5 truncate font-mono text-[11px] text-muted">{footer}</p>}
      </RowLink>
    </li>
  );
}
