"use client";

import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from "recharts";
import type { Timeline } from "@/lib/queries/count-over-time";
import { plural } from "@/lib/text";

const TICK = { fontSize: 11, fill: "var(--color-muted)" };
const compact = new Intl.NumberFormat("en-US", { notation: "compact" });

export function TimelineChart({ timeline: { bars, barHours }, colour }: { timeline: Timeline; colour: string }) {
  const format = (start: number, options: Intl.DateTimeFormatOptions) =>
    new Date(start).toLocaleString(undefined, options);
  const day = { month: "short", day: "numeric" } as const;
  const hour = { hour: "2-digit", minute: "2-digit" } as const;
  const tick =
    barHours < 3
      ? { ...day, hour: "numeric" as const }
      : barHours > 168
        ? ({ year: "numeric", month: "short" } as const)
        : day;
  return (
    <BarChart
      responsive
      data={bars}
      title="Events over time"
      className="h-28 w-full"
      margin={{ top: 6, right: 0, bottom: 0, left: 0 }}
      barCategoryGap={1}
    >
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis
        dataKey="start"
        height={20}
        tick={TICK}
        tickLine={false}
        axisLine={false}
        minTickGap={48}
        tickFormatter={(start: number) => format(start, tick)}
      />
      <YAxis
        width={32}
        tick={TICK}
        tickLine={false}
        axisLine={false}
        tickCount={3}
        allowDecimals={false}
        tickFormatter={(count: number) => compact.format(count)}
      />
      <Tooltip
        isAnimationActive={false}
        cursor={{ fill: "var(--color-sunken)" }}
        content={({ active, label, payload }) =>
          active && (
            <div className="rounded-md border bg-surface px-2.5 py-1.5 text-xs shadow-md">
              <p className="font-medium">{plural(Number(payload[0]?.value ?? 0), "event")}</p>
              <p className="text-muted">
                in {plural(barHours, "hour")} from {format(Number(label), { ...day, ...hour })}
              </p>
            </div>
          )
        }
      />
      <Bar dataKey="count" fill={colour} radius={[2, 2, 0, 0]} isAnimationActive={false} />
    </BarChart>
  );
}
