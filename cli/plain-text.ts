import { formatCount, percent } from "@/lib/text";
import type { Cell, Table } from "@/lib/tools/table";
import { fitColumns } from "./report/columns";

const NARROWEST = 12;

function cellText({ name, type }: Table["table_schema"][number], cell: Cell = null): string {
  if (cell === null) return "";
  if (name === "coverage") return percent(Number(cell));
  return type === "timestamp" ? String(cell).replace(/:\d\d\.\d+Z$/, "Z") : String(cell);
}

/** A table as aligned columns. To fit, text is shortened and the last columns are left out; an id stays whole. */
export function alignedTable({ table_schema, rows, total_result_count: total, note }: Table, width: number): string {
  const columns = table_schema.map(({ name, type }, index) => ({
    heading: name,
    cells: rows.map((row) => cellText({ name, type }, row[name])),
    right: type === "integer" || type === "float",
    least: type !== "string" || name.endsWith("_id") ? undefined : NARROWEST,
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
