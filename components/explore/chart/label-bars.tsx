import { formatCount, shorten } from "@/lib/text";
import { figure } from "../result/cell";
import type { ChartData, Point } from "./chart-data";

const MOST_LABELS = 100;

const sumOf = ({ values }: Point, of = (value: number) => value) =>
  values.reduce<number>((sum, value) => sum + of(value ?? 0), 0);
const above = (point: Point) => sumOf(point, (value) => Math.max(value, 0));
const below = (point: Point) => sumOf(point, (value) => Math.max(-value, 0));

/** Bars that lie down, in the query's order, so that long labels can be read. */
export function LabelBars({ data: { points, series } }: { data: ChartData }) {
  const shown = points.slice(0, MOST_LABELS);
  const zero = Math.max(...shown.map(below));
  const span = zero + Math.max(...shown.map(above)) || 1;
  const share = (amount: number) => `${(amount / span) * 100}%`;
  return (
    <div className="px-4 pt-1 pb-4 text-[13px]">
      <ol
        aria-label="Bars"
        className="grid grid-cols-[fit-content(40%)_auto_minmax(0,1fr)] items-center gap-x-3 gap-y-2"
      >
        {shown.map((point) => (
          <li key={point.label} className="col-span-full grid grid-cols-subgrid items-center">
            <span title={point.label} className="truncate">
              {shorten(point.label, 200)}
            </span>
            <span className="text-right font-medium tabular-nums">{figure(sumOf(point))}</span>
            <span className="flex h-3.5">
              <span style={{ width: share(zero - below(point)) }} />
              {series.map(({ name, colour }, index) => {
                const value = point.values[index];
                return value ? (
                  <span
                    key={name}
                    title={`${name}: ${figure(value)}`}
                    className="min-w-0.5 rounded-xs"
                    style={{ width: share(Math.abs(value)), background: colour, order: value < 0 ? 1 : 2 }}
                  />
                ) : null;
              })}
            </span>
          </li>
        ))}
      </ol>
      {points.length > shown.length && (
        <p className="mt-3 text-xs text-muted">
          The other {formatCount(points.length - shown.length)} are in the table.
        </p>
      )}
    </div>
  );
}
