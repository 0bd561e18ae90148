"use client";

import { useRouter } from "next/navigation";
import { useId } from "react";
import { RangeText } from "@/components/chart/range-tabs";
import { PageCommand } from "@/components/shell/commands";
import { Notice } from "@/components/ui/notice";
import { type Option, Select } from "@/components/ui/select";
import { type InboxSelection, links, LOG_SPANS } from "@/lib/links";
import { valueOfFilter, withFilter } from "@/lib/search/complete";
import type { IssueList } from "@/lib/workflow/issue-row";
import type { Range } from "@/lib/workflow/range";
import { DEFAULT_QUERY } from "@/lib/workflow/selection";
import { QueryBox } from "./query-box";

interface Props {
  slug: string;
  asked: InboxSelection;
  /** One that was dragged out on a chart. */
  dragged?: Range;
  services: string[];
  environments: string[];
  mistake: IssueList["mistake"];
}

const named = (names: string[]) => names.map((name): Option => [name, name]);

/** The search box, and menus that write the common filters into it. */
export function InboxFilters({ slug, asked, dragged, services, environments, mistake }: Props) {
  const router = useRouter();
  const mistakeId = useId();
  const { q = DEFAULT_QUERY, meaning } = asked;
  const go = (change: InboxSelection) => router.push(links.inbox(slug, { ...asked, page: undefined, ...change }));
  const toggleMeaning = () => go({ meaning: meaning ? undefined : "on" });
  const filter = (key: string, label: string, options: Option[]) => (
    <Select
      label={label}
      options={options}
      value={valueOfFilter(q, key) ?? ""}
      onChange={({ target }) => go({ q: withFilter(q, key, target.value || undefined) })}
      className="max-sm:flex-1 max-sm:basis-1/3 sm:max-w-40"
    />
  );
  const spans: Option[] = [["", "All time"], ...LOG_SPANS.map((span): Option => [span, `Last ${span}`])];
  return (
    <div className="flex flex-wrap items-center gap-2 border-b px-4 pb-2.5">
      <QueryBox key={q} slug={slug} query={q} mistakeId={mistake && mistakeId} search={(query) => go({ q: query })} />
      <label
        className="flex h-8 items-center gap-1.5 px-1 text-[13px] whitespace-nowrap"
        title="Plain words also find issues that mean the same"
      >
        <input
          type="checkbox"
          role="switch"
          checked={meaning === "on"}
          onChange={toggleMeaning}
          className="accent-accent"
        />{" "}
        By meaning
      </label>
      <PageCommand name={meaning ? "Match by keyword only" : "Match by meaning too"} run={toggleMeaning} />
      {filter("severity", "Severity", [
        ["", "Any severity"],
        [">=warn", "Warn and up"],
        ["error", "Error only"],
      ])}
      {services.length > 1 && filter("service", "Service", [["", "All services"], ...named(services)])}
      {environments.length > 1 &&
        filter("environment", "Environment", [["", "All environments"], ...named(environments)])}
      <Select
        label="Time range"
        options={dragged ? [["range", "Chosen range"], ...spans] : spans}
        value={dragged ? "range" : (asked.span ?? "")}
        onChange={({ target }) =>
          go({ span: LOG_SPANS.find((span) => span === target.value), from: undefined, to: undefined })
        }
        className="max-sm:flex-1 max-sm:basis-1/3"
      />
      {dragged && (
        <span className="text-xs text-muted">
          <RangeText {...dragged} />
        </span>
      )}
      {mistake && (
        <Notice tone="error">
          <div id={mistakeId}>
            <code className="block text-ink">
              {q.slice(0, mistake.start)}
              <mark className="bg-transparent font-semibold text-error underline decoration-wavy underline-offset-4">
                {q.slice(mistake.start, mistake.end)}
              </mark>
              {q.slice(mistake.end)}
            </code>
            <p className="mt-1.5">{mistake.advice}</p>
          </div>
        </Notice>
      )}
    </div>
  );
}
