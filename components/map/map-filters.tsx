"use client";

import { LoaderCircle } from "lucide-react";
import { useRouter } from "next/navigation";
import { useOptimistic, useTransition } from "react";
import { links, LOG_SPANS, type MapSelection } from "@/lib/links";

const FILTERS = [
  { name: "severity", label: "Severity", options: { "": "Any severity", warn: "Warn and error", error: "Error only" } },
  {
    name: "span",
    label: "Time span",
    options: { "": "All time", ...Object.fromEntries(LOG_SPANS.map((span) => [span, `Last ${span}`])) },
  },
] as const;

export function MapFilters({ slug, asked }: { slug: string; asked: MapSelection }) {
  const router = useRouter();
  const [shown, show] = useOptimistic(asked);
  const [pending, startTransition] = useTransition();

  function apply(next: MapSelection) {
    startTransition(() => {
      show(next);
      router.push(links.map(slug, next));
    });
  }

  return (
    <div role="group" aria-label="Filters" className="ml-auto flex items-center gap-2">
      {pending && (
        <LoaderCircle
          role="img"
          aria-label="Loading"
          aria-hidden={false}
          className="size-3.5 animate-spin text-muted"
        />
      )}
      {FILTERS.map(({ name, label, options }) => (
        <select
          key={name}
          aria-label={label}
          value={shown[name] ?? ""}
          onChange={({ target }) => apply({ ...shown, [name]: target.value || undefined })}
          className="h-8 min-w-0 rounded-md border border-line-strong bg-surface px-1.5 text-[13px]"
        >
          {Object.entries(options).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      ))}
    </div>
  );
}
