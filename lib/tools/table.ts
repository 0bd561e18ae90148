import type { z } from "zod";
import { escapeMarkdown, markdownBlock, markdownText } from "@/lib/markdown";
import { resultSchema } from "@/lib/plan/results";
import { cellText } from "@/lib/plan/text";
import { dollars, formatCount } from "@/lib/text";

/** What every tool answers with. Only a query has steps. */
export const tableSchema = resultSchema.partial({ steps: true });
export type Table = z.infer<typeof tableSchema>;

export type Cell = string | number | boolean | null;
/** Of a tool with fixed columns, none of which is an array or a struct. */
export type FlatTable = Omit<Table, "rows"> & { rows: Record<string, Cell>[] };

/** For a reader, to whom an embedding's numbers say nothing. */
export function withoutVectors(table: Table): Table {
  const names = table.table_schema.flatMap(({ name, type }) => (type.startsWith("embedding") ? name : []));
  const briefly = (row: Table["rows"][number]) =>
    names.map((name) => [name, row[name] ? "(embedding)" : null] as const);
  return { ...table, rows: table.rows.map((row) => ({ ...row, ...Object.fromEntries(briefly(row)) })) };
}

/** Originals and prose keep their spacing and their line breaks. */
const AS_WRITTEN = new Set(["raw", "text", "content", "description", "result", "columns"]);

export function markdownTable(names: string[], rows: Table["rows"], isOfQuery = false): string {
  function cell(name: string, value: Table["rows"][number][string] = null): string {
    if (value === null) return isOfQuery ? "*null*" : "";
    const text = cellText(value);
    return isOfQuery || AS_WRITTEN.has(name) ? escapeMarkdown(text).replace(/\r\n?|\n/g, "<br>") : markdownText(text);
  }
  const line = (cells: string[]) => `| ${cells.join(" | ")} |`;
  const body = rows.map((row) => line(names.map((name) => cell(name, row[name]))));
  return [line(names.map(markdownText)), line(names.map(() => "---")), ...body].join("\n");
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
        const block = markdownBlock(cellText(row[name]).replace(/\n$/, ""));
        return `The ${name} of ${markdownText(cellText(row[first]))}:\n\n${block}`;
      }),
  );
}

/** A line for each row that something produced. */
export function lineageLines({ lineage }: Table): string[] {
  return (lineage?.rows ?? []).flatMap((places, row) => {
    const answers = places.flatMap((place) => lineage?.answers[place] ?? []);
    const told = answers.map(({ operation, inputs, model, cost_usd, cached, reason }) =>
      [`${operation}(${inputs.join(", ")})`, model && `by ${model}`, cached ? "cached" : dollars(cost_usd), reason]
        .filter(Boolean)
        .join(", "),
    );
    return told.length > 0 ? `Row ${row + 1}: ${told.join("; ")}` : [];
  });
}

export function toMarkdown(table: Table): string {
  const { table_schema, rows, returned_result_count, total_result_count, note, steps } = withoutVectors(table);
  const names = table_schema.map(({ name }) => name);
  const more =
    total_result_count > returned_result_count &&
    `${returned_result_count} of ${formatCount(total_result_count)} rows.`;
  // A query's columns are named as its writer pleases.
  const inCells = names.filter((name) => steps ?? !CODE_COLUMNS.has(name));
  const below = steps ? lineageLines(table).map(markdownText) : codeBlocks(names, rows);
  return [markdownTable(inCells, rows, Boolean(steps)), ...below, more, note].filter(Boolean).join("\n\n");
}
