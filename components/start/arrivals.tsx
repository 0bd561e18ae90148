"use client";

import { ArrowRight, CircleCheck } from "lucide-react";
import { useHealth } from "@/components/shell/health";
import { ButtonLink } from "@/components/ui/button";
import { links } from "@/lib/links";
import { plural } from "@/lib/text";

/** Lights up when the first error arrives. */
export function Arrivals({ slug }: { slug: string }) {
  const errors = useHealth()?.errors_loaded ?? 0;
  return (
    <div
      role="status"
      className={`flex h-13 items-center gap-2.5 rounded-lg border px-5 ${errors > 0 ? "bg-accent-soft" : "border-dashed border-line-strong text-muted"}`}
    >
      {errors > 0 ? (
        <>
          <CircleCheck className="size-4 text-accent" />
          <span className="flex-1 font-medium">{plural(errors, "error")} received</span>
          <ButtonLink href={links.browse(slug)}>
            Browse <ArrowRight />
          </ButtonLink>
        </>
      ) : (
        <>
          <span className="size-2 rounded-full bg-accent motion-safe:animate-pulse" />
          Waiting for the first error
        </>
      )}
    </div>
  );
}
