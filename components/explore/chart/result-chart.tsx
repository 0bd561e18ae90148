import { ChartColumn } from "lucide-react";
import { useMemo } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { type Option, Select } from "@/components/ui/select";
import type { Result } from "@/lib/plan/results";
import { formatCount, shorten } from "@/lib/text";
import { type Column, isQuantity } from "../result/cell";
import { AxisChart } from "./axis-chart";
import { type Axes, chartData, isLabel, isTime, suggestedAxes } from "./chart-data";
import { LabelBars } from "./label-bars";

function Choice({
  label,
  value,
  options,
  choose,
}: {
  label: string;
  value: string;
  options: Option[];
  choose: (value: string) => void;
}) {
  return (
    <label className="flex items-center gap-1.5 text-xs text-muted">
      {label}
      <Select
        label={label}
        value={value}
        options={options}
        onChange={({ target }) => choose(target.value)}
        className="h-7! max-w-40 text-ink"
      />
    </label>
  );
}

export type Chosen = Axes & { kind?: string };

interface Props {
  result: Result;
  chosen?: Chosen;
  choose: (chosen: Chosen) => void;
}

function Chart({ result, chosen: axes, choose }: Required<Props>) {
  const data = useMemo(() => chartData(result, axes), [result, axes]);
  const { table_schema: columns, returned_result_count: shown, total_result_count: total } = result;
  const named = (suits: (column: Column) => boolean) =>
    columns.filter(suits).map(({ name, type }): Option => [name, type === "timestamp" ? `${name} (UTC)` : name]);
  // Counts add up, so they can be stacked. Rates and averages do not.
  const kind =
    axes.kind ??
    (data.bars && columns.some(({ name, type }) => name === axes.y && type === "integer") ? "bars" : "lines");
  const notes = [...(total > shown ? [`Only the first ${formatCount(shown)} rows are drawn.`] : []), ...data.notes];
  return (
    <figure aria-label={`${axes.y} by ${axes.x}`} className="flex min-h-0 flex-1 flex-col overflow-y-auto">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-1.5 px-4 py-2">
        <Choice label="Show" value={axes.y} options={named(isQuantity)} choose={(y) => choose({ ...axes, y })} />
        <Choice
          label="By"
          value={axes.x}
          options={named((each) => isTime(each) || isLabel(each) || isQuantity(each))}
          choose={(x) => choose({ ...axes, x })}
        />
        <Choice
          label="Split by"
          value={axes.split ?? ""}
          options={[["", "nothing"], ...named(isLabel)]}
          choose={(split) => choose({ ...axes, split: split || undefined })}
        />
        {data.scale !== "label" && (
          <Choice
            label="As"
            value={kind}
            options={["bars", "lines"].map((each) => [each, each])}
            choose={(kind) => choose({ ...axes, kind })}
          />
        )}
        {axes.split !== undefined && (
          <ul aria-label="Legend" className="ml-auto flex flex-wrap gap-x-3 text-xs text-muted">
            {data.series.map(({ name, colour }) => (
              <li key={name} title={name} className="flex items-center gap-1.5">
                <span className="size-2 rounded-xs" style={{ background: colour }} /> {shorten(name, 32)}
              </li>
            ))}
          </ul>
        )}
      </div>
      {notes.length > 0 && <p className="px-4 pb-2 text-xs wrap-anywhere text-muted">{notes.join(" ")}</p>}
      {data.points.length === 0 ? (
        <EmptyState icon={ChartColumn} title="Nothing to chart">
          No row has both {axes.y} and {axes.x}. Choose other columns.
        </EmptyState>
      ) : data.scale === "label" ? (
        <LabelBars data={data} />
      ) : (
        <AxisChart data={data} asBars={kind === "bars"} title={`${axes.y} by ${axes.x}`} />
      )}
    </figure>
  );
}

export default function ResultChart({ result, chosen, choose }: Props) {
  const suggested = useMemo(() => suggestedAxes(result), [result]);
  return suggested ? (
    <Chart result={result} chosen={chosen ?? suggested} choose={choose} />
  ) : (
    <EmptyState icon={ChartColumn} title="Nothing to chart">
      A chart needs a column of numbers, and a time or a label beside it. Try count(*) with group by.
    </EmptyState>
  );
}
