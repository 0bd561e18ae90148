"use client";

import clsx from "clsx";
import { ListFilter } from "lucide-react";
import { useRouter } from "next/navigation";
import { startTransition, useOptimistic, useRef } from "react";
import { Select } from "@/components/ui/select";
import { links, LOG_SPANS, type LogsSelection } from "@/lib/links";

export function LogFilters({ slug, asked, services }: { slug: string; asked: LogsSelection; services: string[] }) {
  const router = useRouter();
  const input = useRef<HTMLInputElement>(null);
  const [shown, show] = useOptimistic(asked);

  function apply(change: LogsSelection = {}) {
    const { severity, service, span } = shown;
    const next = { severity, service, span, text: input.current?.value.trim() || undefined, ...change };
    startTransition(() => {
      show(next);
      router.push(links.logs(slug, next));
    });
  }

  function choice(name: "severity" | "service" | "span", label: string, options: [value: string, text: string][]) {
    return (
      <Select
        label={label}
        options={options}
        value={shown[name] ?? ""}
        onChange={({ target }) => apply({ [name]: target.value || undefined })}
        className="max-sm:flex-1 max-sm:basis-0 sm:max-w-44"
      />
    );
  }

  return (
    <form
      aria-label="Filters"
      className={clsx("flex flex-wrap gap-2", asked.pattern !== undefined && "max-lg:hidden")}
      onSubmit={(event) => {
        event.preventDefault();
        apply();
      }}
    >
      <div className="relative max-sm:w-full sm:w-64">
        <ListFilter className="pointer-events-none absolute top-2.25 left-2.5 size-3.5 text-muted" />
        <input
          key={asked.text}
          ref={input}
          type="search"
          defaultValue={asked.text}
          onChange={({ target }) => !target.value && asked.text && apply()}
          maxLength={200}
          aria-label="Text in the pattern"
          placeholder="Text in the pattern"
          className="control w-full pr-2 pl-8"
        />
      </div>
      {choice("severity", "Severity", [
        ["", "Any severity"],
        ["warn", "Warn and error"],
        ["error", "Error only"],
      ])}
      {choice("service", "Service", [["", "All services"], ...services.map((name): [string, string] => [name, name])])}
      {choice("span", "Time span", [
        ["", "All time"],
        ...LOG_SPANS.map((span): [string, string] => [span, `Last ${span}`]),
      ])}
    </form>
  );
}
