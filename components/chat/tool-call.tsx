import type { DynamicToolUIPart } from "ai";
import { ChevronRight } from "lucide-react";
import Link from "next/link";
import { z } from "zod";
import { addressOf } from "@/components/explore/address";
import { textsOf } from "@/components/explore/parameter-values";
import { ResultGrid } from "@/components/explore/result/result-grid";
import { isRecord } from "@/lib/formats/fields";
import { valueSchema } from "@/lib/plan/types";
import { formatCount, plural, shorten } from "@/lib/text";
import { type Table, tableSchema } from "@/lib/tools/table";
import { CommitRows, SourceRows } from "./code-rows";
import { Patch } from "./patch";
import { ResultTable } from "./result-table";
import { TrendChart } from "./trend-chart";

interface Props {
  part: DynamicToolUIPart;
  slug: string;
}

function describeArguments(input: unknown): string {
  const given = Object.entries(isRecord(input) ? input : {}).filter(
    ([name, value]) => value !== undefined && name !== "limit",
  );
  return shorten(given.map(([name, value]) => `${name}: ${JSON.stringify(value)}`).join(", "), 500);
}

function Result({ part: { toolName, input }, table, slug }: Props & { table: Table }) {
  const { rows } = table;
  if (!rows[0]) return null;
  if (table.steps) return <ResultGrid table={table} slug={slug} className="max-h-80 border-t" />;
  if (toolName === "event_trend") return <TrendChart table={table} input={input} slug={slug} />;
  if (toolName === "propose_patch") return <Patch row={rows[0]} />;
  if (toolName === "recent_commits") return <CommitRows rows={rows} />;
  if (toolName === "read_file" || toolName === "search_code") return <SourceRows rows={rows} />;
  return <ResultTable table={table} slug={slug} />;
}

const querySchema = z.object({ sql: z.string(), params: z.record(z.string(), valueSchema).default({}) });

/** Also for a query that failed or was refused, which can be mended or confirmed there. */
function ExploreLink({ part: { toolName, input, state }, slug }: Props) {
  const query = toolName === "run_sql" && state !== "input-streaming" && querySchema.safeParse(input).data;
  return (
    query && (
      <p className="border-t px-3 py-2">
        <Link
          href={addressOf(slug, { sql: query.sql, texts: textsOf(query.params) })}
          prefetch={false}
          className="link"
        >
          Open in Explore
        </Link>
      </p>
    )
  );
}

function stateOf({ state, errorText, approval }: DynamicToolUIPart, active: boolean, isLast: boolean): string {
  if (approval?.approved === false) return "refused";
  if (errorText) return "failed";
  if (state === "approval-requested") return "not approved";
  if (active) return "running…";
  if (!approval) return "not finished";
  return isLast ? "waits for your other decisions" : "not done";
}

export function ToolCall({ part, slug, active, isLast }: Props & { active: boolean; isLast: boolean }) {
  const table = tableSchema.safeParse(part.output).data;
  const more = table && table.total_result_count > table.returned_result_count;
  const given = describeArguments(part.input);
  return (
    <details
      open
      aria-label={`Tool call ${part.toolName}`}
      className="group overflow-hidden rounded-lg border text-[13px]"
    >
      <summary className="flex h-9 items-center gap-2 bg-canvas px-3">
        <ChevronRight className="size-3.5 shrink-0 text-muted group-open:rotate-90" />
        <code className="text-xs font-semibold">{part.toolName}</code>
        <code title={given} className="min-w-0 flex-1 truncate text-xs text-muted">
          {given}
        </code>
        <span className="shrink-0 text-xs text-muted tabular-nums">
          {more && `${formatCount(table.returned_result_count)} of `}
          {table ? (part.approval ? "done" : plural(table.total_result_count, "row")) : stateOf(part, active, isLast)}
        </span>
      </summary>
      {table && <Result part={part} table={table} slug={slug} />}
      {table?.note && <p className="border-t px-3 py-2 wrap-anywhere text-muted">{table.note}</p>}
      {part.errorText && <p className="border-t px-3 py-2 wrap-anywhere text-error">{part.errorText}</p>}
      <ExploreLink part={part} slug={slug} />
    </details>
  );
}
