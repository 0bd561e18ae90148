import clsx from "clsx";
import Link from "next/link";
import { Pattern } from "@/components/ui/pattern";
import { SeverityBadge } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import { SEVERITIES } from "@/lib/grouping/severity";
import { links } from "@/lib/links";
import { cellText } from "@/lib/plan/text";
import type { Value as Cell } from "@/lib/plan/types";
import { formatCount, percent, shorten } from "@/lib/text";
import type { Table } from "@/lib/tools/table";
import { KIND_OF_COLUMN, linkToId } from "./citations";

type Column = Table["table_schema"][number];

const LONG_TEXT = 40;
const isQuantity = ({ name, type }: Column) => (type === "integer" || type === "float") && !name.endsWith("_id");
const HOLDS_PATTERN = new Set(["label", "title", "other_title"]);
const HOLDS_SENTENCES = new Set(["detail", "evidence", "reason", "summary"]);

function Value({ column: { name, type }, value, slug }: { column: Column; value: Cell; slug: string }) {
  if (value === null) return null;
  const text = cellText(value);
  const kind = KIND_OF_COLUMN.get(name);
  const severity = name === "severity" && SEVERITIES.find((known) => known === value);
  const href =
    name === "suggestion_id" ? links.grouping(slug, { suggestion: Number(value) }) : kind && linkToId(slug, kind, text);
  if (href) {
    return (
      <Link href={href} prefetch={false} title={text} className="font-mono text-xs link">
        {shorten(text, 11)}
      </Link>
    );
  }
  if (name === "correction_id") return <span className="font-mono text-xs text-muted">{text}</span>;
  if (severity) return <SeverityBadge severity={severity} />;
  if (type === "timestamp") return <Time date={new Date(text)} />;
  if (typeof value === "boolean") return value ? "yes" : <span className="text-muted">no</span>;
  if (name === "coverage") return percent(Number(value));
  if (typeof value === "number") return type === "float" ? value.toFixed(2) : formatCount(value);
  if (name === "evidence" && !text.includes(" "))
    return <span className="text-muted">{text.replaceAll("_", " ")}</span>;
  if (name === "fingerprint" || name === "hash") {
    return (
      <div title={text} className="max-w-36 truncate font-mono text-xs leading-5 text-muted">
        {text}
      </div>
    );
  }
  const shown = HOLDS_PATTERN.has(name) ? <Pattern text={text} /> : text;
  if (text.length <= LONG_TEXT) return shown;
  return (
    <div
      title={text}
      className={clsx(
        "min-w-64 wrap-anywhere whitespace-pre-wrap",
        HOLDS_SENTENCES.has(name) ? "line-clamp-12" : "line-clamp-2",
      )}
    >
      {shown}
    </div>
  );
}

export function ResultTable({ table: { table_schema, rows }, slug }: { table: Table; slug: string }) {
  const columns = table_schema.filter(({ name }) => name !== "raw" && rows.some((row) => row[name] !== null));
  return (
    <div tabIndex={0} className="max-h-80 overflow-auto border-t">
      <table className="w-full whitespace-nowrap">
        <thead className="sticky top-0 bg-surface shadow-[0_1px_var(--color-line)]">
          <tr>
            {columns.map((column) => (
              <th
                key={column.name}
                scope="col"
                className={clsx("px-3 py-1.5 caption", isQuantity(column) ? "text-right" : "text-left")}
              >
                {column.name.replace(/_id$/, "").replaceAll("_", " ")}
              </th>
            ))}
          </tr>
        </thead>
        {rows.map((row, index) => (
          <tbody key={index} className="not-last:border-b">
            <tr>
              {columns.map((column) => (
                <td
                  key={column.name}
                  className={clsx("px-3 py-1.5 align-top", isQuantity(column) && "text-right tabular-nums")}
                >
                  <Value column={column} value={row[column.name] ?? null} slug={slug} />
                </td>
              ))}
            </tr>
            {row.raw && (
              <tr>
                <td colSpan={columns.length} className="px-3 pb-2">
                  {/* With no width of its own, a long line wraps instead of widening the table. */}
                  <pre className="w-0 min-w-full rounded bg-sunken px-2 py-1 font-mono text-xs wrap-anywhere whitespace-pre-wrap">
                    {cellText(row.raw)}
                  </pre>
                </td>
              </tr>
            )}
          </tbody>
        ))}
      </table>
    </div>
  );
}
