import { z } from "zod";
import { escapeMarkdown, markdownBlock, markdownText } from "@/lib/markdown";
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

/** Originals and prose keep their spacing and their line breaks. */
const AS_WRITTEN = new Set(["raw", "text", "content", "description", "result"]);

const markdownCell = (name: string, text: string) =>
  AS_WRITTEN.has(name) ? escapeMarkdown(text).replace(/\r\n?|\n/g, "<br>") : markdownText(text);

export function markdownTable(names: string[], rows: Table["rows"]): string {
  const line = (cells: string[]) => `| ${cells.join(" | ")} |`;
  const body = rows.map((row) => line(names.map((name) => markdownCell(name, String(row[name] ?? "")))));
  return [line(names), line(names.map(() => "---")), ...body].join("\n");
}

/** These hold code, which no cell can keep as it is. */
const CODE_COLUMNS = new Set(["source", "change", "diff"]);

/** Each under the first cell of its row. A fence ends the last line itself. */
function codeBlocks(names: string[], rows: Table["rows"]): string[] {
  const [first = ""] = names;
  return rows.flatMap((row) =>
    names
      .filter((name) => CODE_COLUMNS.has(name) && row[name])
      .map((name) => {
        const block = markdownBlock(String(row[name]).replace(/\n$/, ""));
        return `The ${name} of ${markdownText(String(row[first] ?? ""))}:\n\n${block}`;
      }),
  );
}

export function toMarkdown({ table_schema, rows, returned_result_count, total_result_count, note }: Table): string {
  const names = table_schema.map(({ name }) => name);
  const more =
    total_result_count > returned_result_count &&
    `${returned_result_count} of ${formatCount(total_result_count)} rows.`;
  const inCells = names.filter((name) => !CODE_COLUMNS.has(name));
  return [markdownTable(inCells, rows), ...codeBlocks(names, rows), more, note].filter(Boolean).join("\n\n");
}
