import { oneLine, shorten } from "@/lib/text";
import type { Table } from "@/lib/tools/table";

const GAP = "  ";
const NARROWEST = 12;

/** A table as aligned columns. To fit, text is shortened and the last columns are left out; an id stays whole. */
export function alignedTable({ table_schema, rows }: Table, width: number): string {
  const columns = table_schema
    .filter(({ name }) => name !== "raw" && rows.some((row) => row[name] !== null))
    .map(({ name, type }) => {
      const cells = rows.map((row) => oneLine(String(row[name] ?? "")));
      const texts = [name, ...(type === "timestamp" ? cells.map((time) => time.replace(/:\d\d\.\d+Z$/, "Z")) : cells)];
      return { name, type, texts, size: Math.max(...texts.map(({ length }) => length)) };
    });
  const widthOf = (sizes: number[]) => sizes.reduce((sum, size) => sum + size + GAP.length, -GAP.length);
  const leastOf = ({ name, type, size }: (typeof columns)[number]) =>
    type === "string" && !name.endsWith("_id") ? Math.min(size, NARROWEST) : size;
  while (columns.length > 1 && widthOf(columns.map(leastOf)) > width) columns.pop();
  for (let excess = widthOf(columns.map(({ size }) => size)) - width; excess > 0; excess--) {
    const [widest] = columns.filter((column) => column.size > leastOf(column)).sort((a, b) => b.size - a.size);
    if (widest) widest.size--;
  }
  const lineAt = (index: number) =>
    columns.map(({ type, texts, size }) =>
      shorten(texts[index] ?? "", size)[type === "integer" || type === "float" ? "padStart" : "padEnd"](size),
    );
  return Array.from({ length: rows.length + 1 }, (_, index) => lineAt(index).join(GAP).trimEnd()).join("\n");
}

/** Our own Markdown, which escapes every literal mark, as the text that it stands for. */
export function withoutMarkdown(markdown: string): string {
  return markdown.replace(/\\(.)|[*`]/g, "$1");
}
