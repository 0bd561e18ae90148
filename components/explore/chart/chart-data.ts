import { SEVERITY_STYLES } from "@/components/ui/severity";
import { SEVERITIES } from "@/lib/grouping/severity";
import type { Result } from "@/lib/plan/results";
import { cellText, isNumeric } from "@/lib/plan/text";
import type { Value } from "@/lib/plan/types";
import { fieldOf } from "@/lib/tabular/table";
import { type Column, isId, isQuantity } from "../result/cell";

type Rows = Pick<Result, "table_schema" | "rows">;

/** Names of columns. */
export interface Axes {
  x: string;
  y: string;
  split?: string;
}

export interface Point {
  label: string;
  /** Its place on an axis of time or of numbers. */
  at: number;
  /** One for each series. */
  values: (number | null)[];
}

const COLOURS = [
  "var(--color-series-1)",
  "var(--color-series-2)",
  "var(--color-series-3)",
  "var(--color-series-4)",
  "var(--color-series-5)",
  "var(--color-series-6)",
];
const REST = { name: "(others)", colour: "var(--color-line-strong)" };
const MOST_BARS = 500;

export const isTime = ({ type }: Column) => type === "timestamp" || type === "date";
export const isLabel = (column: Column) =>
  !isTime(column) && !/^(?:array|struct|embedding)/.test(column.type) && !isQuantity(column);

const labelOf = (value: Value | undefined) => (value === null ? "(null)" : cellText(value) || "(empty)");

const distinctIn = (rows: Rows["rows"], { name }: Column) =>
  new Set(rows.map((row) => labelOf(fieldOf(row, name)))).size;

/** Undefined where there is no number to draw, or nothing to draw it against. */
export function suggestedAxes({ table_schema: columns, rows }: Rows): Axes | undefined {
  const distinct = (column: Column) => distinctIn(rows, column);
  const numbers = columns.filter(isQuantity);
  // The label that tells most rows apart, and an id only for want of another.
  const labels = columns
    .filter(isLabel)
    .toSorted((a, b) => Number(isId(a)) - Number(isId(b)) || distinct(b) - distinct(a));
  const [first] = columns;
  const time = first && isTime(first) ? first : labels.length > 0 ? undefined : columns.find(isTime);
  const x = time ?? labels[0] ?? numbers[0];
  const y = numbers.find((column) => column !== x);
  if (!x || !y) return undefined;
  const hasIds = !time && labels.some((label) => isId(label) && distinct(label) === rows.length);
  const split =
    !hasIds && distinct(x) < rows.length
      ? labels.findLast((label) => label !== x && !isId(label) && distinct(label) > 1)
      : undefined;
  return { x: x.name, y: y.name, split: split?.name };
}

/** With the empty places filled in, so that a quiet hour is a gap. Undefined unless they are evenly spaced. */
function evenlySpaced(points: Point[]): Point[] | undefined {
  const [start = 0, ...later] = points.map(({ at }) => at);
  const step = later.reduce((least, at, index) => Math.min(least, at - (points[index]?.at ?? 0)), Infinity);
  const length = ((later.at(-1) ?? start) - start) / step + 1;
  if (later.length === 0) return points;
  if (length > MOST_BARS || later.some((at) => (at - start) % step !== 0)) return undefined;
  const known = new Map(points.map((point) => [point.at, point]));
  return Array.from({ length }, (_, index) => start + index * step).map(
    (at) => known.get(at) ?? { label: "", at, values: [] },
  );
}

export type ChartData = ReturnType<typeof chartData>;

export function chartData({ table_schema: columns, rows }: Rows, { x, y, split }: Axes) {
  const across = columns.find(({ name }) => name === x);
  const scale =
    across && isTime(across) ? "time" : across && isNumeric(across.type) && !isId(across) ? "number" : "label";
  // Two issues may have one title, and their scores do not add up.
  const id =
    scale === "label" &&
    split === undefined &&
    columns.find((column) => isId(column) && column !== across && distinctIn(rows, column) === rows.length);
  const alike = Map.groupBy(rows, (row) => labelOf(fieldOf(row, x)));
  const nameOf = (label: string, row: Rows["rows"][number]) =>
    id && (alike.get(label)?.length ?? 0) > 1 ? `${label} (${labelOf(fieldOf(row, id.name))})` : label;
  const drawn = rows.flatMap((row) => {
    const [place = null, amount = null] = [fieldOf(row, x), fieldOf(row, y)];
    const at =
      scale === "label" ? 0 : place === null ? NaN : scale === "time" ? Date.parse(cellText(place)) : Number(place);
    const value = amount === null ? NaN : Number(amount);
    const series = split === undefined ? y : labelOf(fieldOf(row, split));
    return Number.isFinite(at + value) ? { label: nameOf(labelOf(place), row), at, value, series } : [];
  });
  const sum = (of: typeof drawn) => of.reduce((total, { value }) => total + value, 0);

  const all = [...Map.groupBy(drawn, ({ series }) => series)].map(([name, own]) => ({
    name,
    size: Math.abs(sum(own)),
  }));
  const severities = SEVERITIES.filter((severity) => all.some(({ name }) => name === severity));
  const series =
    split !== undefined && severities.length === all.length
      ? severities.map((name) => ({ name, colour: SEVERITY_STYLES[name].bar }))
      : all
          .sort((a, b) => b.size - a.size)
          .slice(0, COLOURS.length)
          .map(({ name }, index) => ({ name, colour: COLOURS[index] }));

  // Without the rest, a stack of counts would be too short. Other numbers may not add up.
  const named = new Set<string>(series.map(({ name }) => name));
  // A sum of integers is a decimal.
  const areCounts =
    columns.some(({ name, type }) => name === y && (type === "integer" || type === "decimal")) &&
    drawn.every(({ value }) => Number.isInteger(value));
  const hasRest = all.length > named.size && areCounts;
  const seriesOf = ({ series }: (typeof drawn)[number]) => (named.has(series) ? series : REST.name);
  const shown = hasRest ? [...series, REST] : series;

  const groups = [...Map.groupBy(drawn, ({ label }) => label)];
  const cells = groups.map(([, own]) => shown.map(({ name }) => own.filter((each) => seriesOf(each) === name)));
  const points = groups
    .map(([label, [first]], index): Point => ({
      label,
      at: first?.at ?? 0,
      values: cells[index]?.map((own) => (own.length > 0 ? sum(own) : null)) ?? [],
    }))
    .sort((a, b) => a.at - b.at);
  const notes = [
    drawn.length < rows.length && `Rows without a number or a place are left out: ${rows.length - drawn.length}.`,
    cells.some((own) => own.slice(0, series.length).some(({ length }) => length > 1)) &&
      `Rows with the same ${x} are added up.`,
    all.length > shown.length &&
      !hasRest &&
      `Only the ${series.length} largest of ${all.length} values of ${split} are drawn.`,
  ].filter((note) => note !== false);
  return { scale, series: shown, points, bars: scale === "label" ? undefined : evenlySpaced(points), notes };
}
