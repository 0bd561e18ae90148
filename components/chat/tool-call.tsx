import type { DynamicToolUIPart } from "ai";
import { ChevronRight } from "lucide-react";
import { isRecord } from "@/lib/formats/fields";
import { formatCount, plural, shorten } from "@/lib/text";
import { tableSchema } from "@/lib/tools/table";
import { ResultTable } from "./result-table";

function describeArguments(input: unknown): string {
  const given = Object.entries(isRecord(input) ? input : {}).filter(([, value]) => value !== undefined);
  return shorten(given.map(([name, value]) => `${name}: ${JSON.stringify(value)}`).join(", "), 500);
}

export function ToolCall({ part, slug, active }: { part: DynamicToolUIPart; slug: string; active: boolean }) {
  const table = tableSchema.safeParse(part.output).data;
  const unfinished = part.errorText ? "failed" : active ? "running…" : "not finished";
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
          {table ? plural(table.total_result_count, "row") : unfinished}
        </span>
      </summary>
      {table && table.rows.length > 0 && <ResultTable table={table} slug={slug} />}
      {table?.note && <p className="border-t px-3 py-2 text-muted">{table.note}</p>}
      {part.errorText && <p className="border-t px-3 py-2 wrap-anywhere text-error">{part.errorText}</p>}
    </details>
  );
}
