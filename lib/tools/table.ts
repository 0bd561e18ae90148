import { z } from "zod";
import { escapeMarkdown, markdownText } from "@/lib/markdown";
import { formatCount } from "@/lib/text";

export const COLUMN_TYPES = ["string", "integer", "float", "boolean", "timestamp"] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

const cellSchema = z.union([z.string(), z.number(), z.boolean(), z.null()]);
export type Cell = z.infer<typeof cellSchema>;

/** What every tool answers with. */
export const tableSchema = z.object({
  table_schema: z.array(z.object({ name: z.string(), type: z.enum(COLUMN_TYPES) })),
  rows: z.array(z.record(z.string(), cellSchema)),
  returned_result_count: z.int(),
  total_result_count: z.int(),
  note: z.string().optional().describe("What a reader should know about this result"),
});
export type Table = z.infer<typeof tableSchema>;

/** An original keeps its spacing and its line breaks. */
const markdownCell = (name: string, text: string) =>
  name === "raw" ? escapeMarkdown(text).replace(/\r\n?|\n/g, "<br>") : markdownText(text);

export function markdownTable(names: string[], rows: Table["rows"]): string {
  const line = (cells: string[]) => `| ${cells.join(" | ")} |`;
  const body = rows.map((row) => line(names.map((name) => markdownCell(name, String(row[name] ?? "")))));
  return [line(names), line(names.map(() => "---")), ...body].join("\n");
}

export function toMarkdown({ table_schema, rows, returned_result_count, total_result_count, note }: Table): string {
  const names = table_schema.map(({ name }) => name);
  const more =
    total_result_count > returned_result_count &&
    `${returned_result_count} of ${formatCount(total_result_count)} rows.`;
  return [markdownTable(names, rows), more, note].filter(Boolean).join("\n\n");
}
