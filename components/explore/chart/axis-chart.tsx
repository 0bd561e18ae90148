import { memo } from "react";
import { Bar, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis } from "recharts";
import { DAY, HOUR, localTime } from "@/components/chart/times";
import { DAY_MS, MINUTE_MS } from "@/lib/clock";
import { shorten } from "@/lib/text";
import { figure } from "../result/cell";
import type { ChartData, Point } from "./chart-data";

const AXIS = { tick: { fontSize: 11, fill: "var(--color-muted)" }, tickLine: false, axisLine: false };
const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** In UTC, as in the table. */
function timeFormat(points: Point[]): Intl.DateTimeFormatOptions {
  const span = (points.at(-1)?.at ?? 0) - (points[0]?.at ?? 0);
  const areDays = points.every(({ at }) => at % DAY_MS === 0);
  const day = span > 300 * DAY_MS ? { ...DAY, year: "numeric" as const } : DAY;
  const second = span < 10 * MINUTE_MS ? "2-digit" : undefined;
  return { ...(areDays ? day : { ...day, ...HOUR, second }), hourCycle: "h23", timeZone: "UTC" };
}

/** Over time, or over a number. It is not drawn again for each letter that is typed. */
export const AxisChart = memo(function AxisChart({
  data: { scale, series, points, bars },
  asBars,
  title,
}: {
  data: ChartData;
  asBars: boolean;
  title: string;
}) {
  const format = timeFormat(points);
  const place = (at: number) => (scale === "time" ? localTime(at, format) : figure(at));
  const drawn = (asBars && bars) || points;
  return (
    <div className="relative min-h-52 flex-1">
      <div className="absolute inset-0 px-2 pb-2">
        <ComposedChart
          responsive
          data={drawn}
          title={title}
          className="size-full"
          margin={{ top: 8, right: 8 }}
          barCategoryGap={1}
          stackOffset="sign"
        >
          <CartesianGrid vertical={false} stroke="var(--color-line)" />
          <XAxis
            {...AXIS}
            dataKey="at"
            type={asBars ? "category" : "number"}
            domain={asBars ? undefined : ["dataMin", "dataMax"]}
            height={22}
            minTickGap={40}
            tickFormatter={place}
          />
          <YAxis
            {...AXIS}
            width={44}
            niceTicks="snap125"
            allowDecimals={points.some(({ values }) => values.some((value) => (value ?? 0) % 1 !== 0))}
            tickFormatter={(value: number) => compact.format(value)}
          />
          <Tooltip
            isAnimationActive={false}
            cursor={{ stroke: "var(--color-line-strong)" }}
            content={({ active, label }) => {
              const point = active && drawn.find(({ at }) => at === Number(label));
              return (
                point && (
                  <div className="rounded-md border bg-surface px-2.5 py-1.5 text-xs shadow-md">
                    <p className="font-medium">
                      {place(point.at)} {scale === "time" && "UTC"}
                    </p>
                    {series.map(({ name, colour }, index) => {
                      const value = point.values[index] ?? null;
                      return (
                        value !== null && (
                          <p key={name} className="flex items-center gap-1.5 text-muted">
                            <span className="size-2 rounded-xs" style={{ background: colour }} />
                            <span className="font-medium text-ink tabular-nums">{figure(value)}</span>{" "}
                            {shorten(name, 40)}
                          </p>
                        )
                      );
                    })}
                  </div>
                )
              );
            }}
          />
          {series.map(({ name, colour }, index) => {
            const shared = { dataKey: ({ values }: Point) => values[index] ?? null, isAnimationActive: false };
            return asBars ? (
              <Bar key={name} {...shared} stackId="all" fill={colour} maxBarSize={96} />
            ) : (
              <Line
                key={name}
                {...shared}
                stroke={colour}
                strokeWidth={1.5}
                connectNulls
                dot={points.length <= 100 && { r: 2, fill: colour }}
              />
            );
          })}
        </ComposedChart>
      </div>
    </div>
  );
});
