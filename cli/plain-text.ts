import { cellText, isNumeric } from "@/lib/plan/text";
import type { Value } from "@/lib/plan/types";
import { formatCount, percent } from "@/lib/text";
import { type Table, withoutVectors } from "@/lib/tools/table";
import { fitColumns } from "./report/columns";

const NARROWEST = 12;

function shownCell({ name, type }: Table["table_schema"][number], cell: Value = null): string {
  if (cell === null) return "";
  if (name === "coverage" && type === "float") return percent(Number(cell));
  return type === "timestamp" ? cellText(cell).replace(/:\d\d\.\d+Z$/, "Z") : cellText(cell);
}

/** A table as aligned columns. To fit, text is shortened and the last columns are left out; an id stays whole. */
export function alignedTable(table: Table, width: number): string {
  const { table_schema, rows, total_result_count: total, note } = withoutVectors(table);
  const columns = table_schema.map(({ name, type }, index) => ({
    heading: name,
    cells: rows.map((row) => shownCell({ name, type }, row[name])),
    right: isNumeric(type),
    least:
      isNumeric(type) || type === "timestamp" || type === "boolean" || name.endsWith("_id") ? undefined : NARROWEST,
    dropOrder: index > 0 ? table_schema.length - index : undefined,
  }));
  const more = total > rows.length ? [`${rows.length} of ${formatCount(total)} rows.`] : [];
  return [...fitColumns(columns, width), ...more, ...(note ? [note] : [])].join("\n");
}

/** Our own Markdown, which escapes every literal mark, as the text that it stands for. */
export function withoutMarkdown(markdown: string): string {
  // Pasted into a shell, the mark of a quote would overwrite a file.
  return markdown.replace(/^> /gm, "  ").replace(
    /^ *(`{3,}).*\n([^]*?)\n *\1$|\\(.)|`([^`\n]+)`|[*`]/gm,
    // Code is left as it is, since someone will paste it.
    (_, __, block?: string, escaped?: string, inline?: string) => block ?? escaped ?? inline ?? "",
  );
}
