import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { KIND_OF_COLUMN, linkToId } from "@/components/chat/citations";
import { SeverityBadge } from "@/components/ui/severity";
import { SEVERITIES } from "@/lib/grouping/severity";
import type { Result } from "@/lib/plan/results";
import { cellText, isNumeric } from "@/lib/plan/text";
import type { Value } from "@/lib/plan/types";
import { formatCount, shorten } from "@/lib/text";

export type Column = Result["table_schema"][number];

/** More than this is folded. */
const LINE_CHARACTERS = 80;

export const isId = ({ name }: Column) => /(?:^|_)id$/.test(name);
export const isQuantity = (column: Column) => isNumeric(column.type) && !isId(column);

/** Six figures, and never fewer than it has before the point. */
export const figure = (value: number) =>
  formatCount(Number(Math.abs(value) < 10_000 ? value.toPrecision(6) : value.toFixed(2)));

const isStructured = (type: string) => /^(?:json|array|struct)/.test(type);

/** All of a value, with JSON laid out. */
const wholeText = ({ type }: Column, value: Value) =>
  isStructured(type) ? JSON.stringify(value, null, 2) : cellText(value);

const Absent = ({ children }: { children: string }) => <span className="text-muted italic">{children}</span>;

function Folded({ line, column, value }: { line: string; column: Column; value: Value }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <div className="flex items-start">
      <button
        type="button"
        aria-expanded={isOpen}
        aria-label={`All of ${column.name}`}
        onClick={() => setOpen(!isOpen)}
        className="order-last -my-0.5 flex size-6 shrink-0 items-center justify-center rounded text-muted hover:text-ink"
      >
        <ChevronDown className={clsx("size-3", isOpen && "rotate-180")} />
      </button>
      {isOpen ? (
        <div
          tabIndex={0}
          className="max-h-80 w-max max-w-[min(36rem,75vw)] overflow-y-auto wrap-anywhere whitespace-pre-wrap"
        >
          {wholeText(column, value)}
        </div>
      ) : (
        shorten(line.slice(0, 4 * LINE_CHARACTERS).replace(/\s+/g, " "), LINE_CHARACTERS)
      )}
    </div>
  );
}

interface Props {
  column: Column;
  value: Value;
  slug: string;
  /** Nothing is rounded or folded. */
  isWhole?: boolean;
}

/** A value of a query's result. Its writer names the columns, so a name counts only where the value suits it. */
export function Cell({ column, value, slug, isWhole }: Props) {
  const { name, type } = column;
  if (value === null) return <Absent>null</Absent>;
  const text = isStructured(type) ? JSON.stringify(value) : cellText(value);
  if (text.trim() === "") return <Absent>{text ? `blank ${shorten(JSON.stringify(text), 20)}` : "empty"}</Absent>;

  const kind = KIND_OF_COLUMN.get(name);
  if (kind && type === (kind === "error" ? "string" : "integer"))
    return (
      <Link
        href={linkToId(slug, kind, text)}
        prefetch={false}
        title={text}
        className="inline-block min-w-6 font-mono text-xs leading-5 link"
      >
        {isWhole ? text : shorten(text, 11)}
      </Link>
    );
  const severity = (type === "severity" || name === "severity") && SEVERITIES.find((known) => known === text);
  if (severity) return <SeverityBadge severity={severity} />;
  if (isQuantity(column) && typeof value === "number" && !isWhole) return <span title={text}>{figure(value)}</span>;
  // In UTC, as the query counts its days and hours.
  if (type === "timestamp" && !isWhole)
    return (
      <span title={new Date(text).toString()} className="tabular-nums">
        {text.replace("T", " ").replace(/(?:\.000)?Z$/, "")}
      </span>
    );

  const isVector = type.startsWith("embedding") && Array.isArray(value);
  const isLong = text.length > LINE_CHARACTERS || /[\n\r]/.test(text);
  const shown = isVector ? (
    <Folded line={`${value.length} numbers`} column={column} value={value} />
  ) : isWhole ? (
    wholeText(column, value)
  ) : isLong ? (
    <Folded line={text} column={column} value={value} />
  ) : (
    text
  );
  return isStructured(type) ? (
    <div className="font-mono text-xs leading-5 [font-variant-ligatures:none]">{shown}</div>
  ) : (
    shown
  );
}
