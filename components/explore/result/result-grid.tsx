import clsx from "clsx";
import { memo, useState } from "react";
import { Button } from "@/components/ui/button";
import { fieldOf } from "@/lib/tabular/table";
import { formatCount, shorten } from "@/lib/text";
import type { Table } from "@/lib/tools/table";
import { Cell, type Column, isQuantity } from "./cell";

/** Rows are drawn as they are scrolled to, this many at a time. */
const BATCH = 100;

interface RowProps {
  columns: Column[];
  row: Table["rows"][number];
  index: number;
  slug: string;
  isOpen: boolean;
  onOpen?: (index: number) => void;
}

const Row = memo(function Row({ columns, row, index, slug, isOpen, onOpen }: RowProps) {
  return (
    <tr
      aria-current={isOpen || undefined}
      className={clsx("border-b", onOpen && "hover:bg-canvas aria-[current]:bg-accent-soft")}
      onClick={({ target }) => {
        const isForRow = target instanceof Element && !target.closest("a, button") && getSelection()?.isCollapsed;
        if (isForRow) onOpen?.(index);
      }}
    >
      {onOpen && (
        <td className="p-0 align-top">
          <button
            type="button"
            data-row={index}
            aria-label={`Open row ${index + 1}`}
            // The keys j and k go from row to row.
            tabIndex={index === 0 || isOpen ? 0 : -1}
            onClick={() => onOpen(index)}
            className="h-7 w-full min-w-10 scroll-mt-12 pr-3 pl-2 text-right text-[11px] text-muted tabular-nums hover:text-accent"
          >
            {index + 1}
          </button>
        </td>
      )}
      {columns.map((column) => (
        <td
          key={column.name}
          className={clsx("px-3 py-1 align-top [&>span]:align-top", isQuantity(column) && "text-right tabular-nums")}
        >
          <Cell column={column} value={fieldOf(row, column.name) ?? null} slug={slug} />
        </td>
      ))}
      <td aria-hidden />
    </tr>
  );
});

interface Props {
  table: Pick<Table, "table_schema" | "rows">;
  slug: string;
  label?: string;
  className?: string;
  /** The row that is shown in full, where one can be. */
  open?: number;
  onOpen?: (index: number) => void;
}

/** A query's rows, with every column under its own name and type. */
export const ResultGrid = memo(function ResultGrid({
  table: { table_schema: columns, rows },
  slug,
  label = "Rows",
  className,
  open,
  onOpen,
}: Props) {
  const [wanted, want] = useState(BATCH);
  const count = Math.max(wanted, (open ?? 0) + BATCH / 2);
  const more = () => want(count + BATCH);
  return (
    <div
      tabIndex={0}
      className={clsx("relative min-h-0 min-w-0 overflow-auto", className)}
      onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) =>
        count < rows.length && scrollHeight - scrollTop < 2 * clientHeight && more()
      }
    >
      <table aria-label={label} className="w-full text-[13px] leading-5 whitespace-pre">
        <thead className="sticky top-0 z-1 bg-surface shadow-[0_1px_var(--color-line)]">
          <tr>
            {onOpen && <td />}
            {columns.map((column) => (
              <th
                key={column.name}
                scope="col"
                className={clsx("px-3 py-1.5 text-xs font-medium", isQuantity(column) ? "text-right" : "text-left")}
              >
                {column.name}{" "}
                <span title={column.type} className="block text-[11px] font-normal text-muted">
                  {column.type === "timestamp" ? "timestamp, UTC" : shorten(column.type, 32)}
                </span>
              </th>
            ))}
            {/* Takes the spare width, so that few columns stay near each other. */}
            <td aria-hidden className="w-full" />
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, count).map((row, index) => (
            <Row
              key={index}
              columns={columns}
              row={row}
              index={index}
              slug={slug}
              isOpen={index === open}
              onOpen={onOpen}
            />
          ))}
        </tbody>
      </table>
      {count < rows.length && (
        <Button className="sticky left-3 m-3" onClick={more}>
          Show more of the other {formatCount(rows.length - count)}
        </Button>
      )}
    </div>
  );
});
