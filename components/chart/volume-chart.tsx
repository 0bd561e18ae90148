"use client";

import clsx from "clsx";
import { useRouter } from "next/navigation";
import { type KeyboardEvent, type PointerEvent, useState } from "react";
import { SEVERITY_STYLES } from "@/components/ui/severity";
import { useInBrowser } from "@/components/ui/use-in-browser";
import { DAY_MS } from "@/lib/clock";
import { SEVERITIES } from "@/lib/grouping/severity";
import { withQuery } from "@/lib/links";
import type { Volume } from "@/lib/queries/volume";
import { formatCount } from "@/lib/text";
import { ReleaseMarkers } from "./release-markers";
import { DAY, HOUR, localTime } from "./times";

const TICKS = 6;

/** The bar that is pointed at, and where a selection began. */
interface Pointed {
  bar: number;
  anchor?: number;
}

/**
 * Events over time, stacked by severity. Dragging over it, or Shift with the arrow keys and then Enter, sets the range.
 * @param path The page that a range is added to.
 */
export function VolumeChart({
  volume,
  slug,
  path,
  className,
}: {
  volume: Volume;
  slug: string;
  path: string;
  className: string;
}) {
  const { bars, range } = volume;
  const router = useRouter();
  const inBrowser = useInBrowser();
  const [pointed, point] = useState<Pointed | null>(null);
  const totals = bars.map(({ error, warn, info }) => error + warn + info);
  const most = Math.max(1, ...totals);
  const within = (bar: number) => Math.max(0, Math.min(bars.length - 1, bar));
  const ends = pointed && [pointed.bar, pointed.anchor ?? pointed.bar].map(within).sort((a, b) => a - b);
  const [first = 0, last = -1] = ends ?? [];
  const [from, to] = [
    +range.since + first * range.barMs,
    Math.min(+range.since + (last + 1) * range.barMs, +range.until),
  ];
  const sums = SEVERITIES.toReversed().map(
    (severity) => [severity, bars.slice(first, last + 1).reduce((sum, bar) => sum + bar[severity], 0)] as const,
  );
  const span =
    pointed &&
    `${localTime(from, { ...DAY, ...HOUR })} to ${localTime(to, to - from < DAY_MS ? HOUR : { ...DAY, ...HOUR })}`;

  function barUnder({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    return within(Math.floor(((clientX - left) / width) * bars.length));
  }
  function choose() {
    point(null);
    router.push(withQuery(path, { from, to }), { scroll: false });
  }
  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.key === "Enter" && pointed) choose();
    if (!step) return;
    event.preventDefault();
    const { bar, anchor = bar } = pointed ?? { bar: bars.length - 1 };
    point({ bar: within(pointed ? bar + step : bar), anchor: event.shiftKey ? anchor : undefined });
  }

  const tickEvery = Math.ceil(bars.length / TICKS);
  const tickFormat =
    +range.until - +range.since <= 1.1 * DAY_MS
      ? HOUR
      : range.barMs * tickEvery < 2 * DAY_MS
        ? { ...DAY, hour: "numeric" as const }
        : DAY;
  return (
    <div className="relative pt-5 text-[11px] text-muted select-none">
      <div
        role="slider"
        tabIndex={0}
        aria-label="Events over time. Shift and the arrow keys select a range, and Enter sets it."
        aria-valuemin={0}
        aria-valuemax={bars.length - 1}
        aria-valuenow={pointed?.bar ?? bars.length - 1}
        aria-valuetext={
          span ? `${span}: ${sums.map(([severity, sum]) => `${sum} ${severity}`).join(", ")}` : "Nothing selected"
        }
        onKeyDown={onKeyDown}
        onBlur={() => point(null)}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          point({ bar: barUnder(event), anchor: barUnder(event) });
        }}
        onPointerMove={(event) => point({ bar: barUnder(event), anchor: event.buttons ? pointed?.anchor : undefined })}
        onPointerUp={({ pointerType }) =>
          pointed?.anchor !== undefined && (first < last || pointerType === "mouse") && choose()
        }
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && point(null)}
        onPointerCancel={() => point(null)}
        className={clsx(
          "relative flex cursor-crosshair touch-pan-y border-b border-line-strong outline-offset-2",
          className,
        )}
      >
        {bars.map((bar, index) => (
          <div
            key={bar.start}
            className={clsx(
              "flex min-w-0 flex-1 flex-col justify-end px-[min(1px,0.1%)]",
              index >= first && index <= last && "bg-accent-soft",
            )}
          >
            {SEVERITIES.map(
              (severity) =>
                bar[severity] > 0 && (
                  <div
                    key={severity}
                    className="min-h-0.5 first:rounded-t-xs"
                    style={{
                      height: `${(bar[severity] / most) * 100}%`,
                      background: SEVERITY_STYLES[severity].bar,
                      opacity: severity === "info" ? 0.55 : 1,
                    }}
                  />
                ),
            )}
          </div>
        ))}
        <span className="pointer-events-none absolute inset-x-0 top-0 border-t border-dashed">
          <span className="rounded-br bg-surface pr-1 tabular-nums">{formatCount(most)}</span>
        </span>
      </div>
      <ReleaseMarkers volume={volume} slug={slug} />
      <div aria-hidden className="relative h-5 overflow-hidden">
        {inBrowser &&
          bars.map(
            ({ start }, index) =>
              index % tickEvery === 0 &&
              index / bars.length < 0.93 && (
                <span
                  key={start}
                  className="absolute top-1 whitespace-nowrap max-sm:even:hidden"
                  style={{ left: `${(index / bars.length) * 100}%` }}
                >
                  {localTime(start, tickFormat)}
                </span>
              ),
          )}
      </div>
      {pointed && (
        <div
          aria-hidden
          className="pointer-events-none absolute top-6 z-10 rounded-md border bg-surface px-2.5 py-1.5 text-xs whitespace-nowrap shadow-md"
          style={
            pointed.bar < bars.length / 2
              ? { left: `${((pointed.bar + 1) / bars.length) * 100 + 1}%` }
              : { right: `${(1 - pointed.bar / bars.length) * 100 + 1}%` }
          }
        >
          <p className="font-medium text-ink">{span}</p>
          {sums.map(
            ([severity, sum]) =>
              sum > 0 && (
                <p key={severity}>
                  <span className={clsx("font-medium tabular-nums", SEVERITY_STYLES[severity].text)}>
                    {formatCount(sum)}
                  </span>{" "}
                  {severity}
                </p>
              ),
          )}
          {sums.every(([, sum]) => sum === 0) && "No events"}
        </div>
      )}
    </div>
  );
}
