"use client";

import { ArrowRight, CircleCheck } from "lucide-react";
import { useHealth } from "@/components/shell/health";
import { ButtonLink } from "@/components/ui/button";
import { links } from "@/lib/links";
import { plural } from "@/lib/text";

/** Lights up when the first event arrives. */
export function Arrivals({ slug }: { slug: string }) {
  const { errors_loaded: errors = 0, logs_loaded: logs = 0 } = useHealth() ?? {};
  const received = [errors > 0 && plural(errors, "error"), logs > 0 && plural(logs, "log record")]
    .filter(Boolean)
    .join(" and ");
  return (
    <div
      role="status"
      className={`flex min-h-13 items-center gap-2.5 rounded-lg border px-5 py-2 ${received ? "bg-accent-soft" : "border-dashed border-line-strong text-muted"}`}
    >
      {received ? (
        <>
          <CircleCheck className="size-4 text-accent" />
          <span className="flex-1 font-medium">{received} received</span>
          <ButtonLink href={errors > 0 ? links.inbox(slug) : links.logs(slug)}>
            {errors > 0 ? "See the issues" : "See the patterns"} <ArrowRight />
          </ButtonLink>
        </>
      ) : (
        <>
          <span className="size-2 rounded-full bg-accent motion-safe:animate-pulse" />
          <span className="flex-1">Waiting for the first event</span>
          <ButtonLink variant="quiet" href={links.intake(slug)}>
            Sent one already?
          </ButtonLink>
        </>
      )}
    </div>
  );
}
