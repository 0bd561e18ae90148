import { Slot } from "@/components/ui/pattern";
import type { SlotCounts } from "@/lib/queries/pattern-lines";
import { formatCount, plural } from "@/lib/text";

export function SlotValues({ slots, counted, total }: SlotCounts & { total: number }) {
  return (
    <section aria-label="Commonest values" className="border-b px-4 py-3">
      <div className="mb-2 flex items-baseline justify-between gap-3">
        <h2 className="caption">Commonest values</h2>
        <p className="text-xs text-muted">
          {counted < total ? `in ${formatCount(counted)} of the newest lines` : `in ${plural(counted, "line")}`}
        </p>
      </div>
      <div className="grid grid-cols-[repeat(auto-fit,minmax(12rem,1fr))] gap-x-4 gap-y-3">
        {slots.map(({ slot, distinct, commonest }, index) => (
          <div key={index} className="min-w-0">
            <h3 className="mb-1 flex items-baseline justify-between">
              <span>
                <Slot slot={slot} number={index + 1} />
              </span>
              <span className="text-xs text-muted">{plural(distinct, "value")}</span>
            </h3>
            <ol aria-label={`Values of slot ${index + 1}`} className="grid grid-cols-1 gap-0.5 text-xs">
              {commonest.map(({ value, count }) => (
                <li key={value} className="relative isolate flex justify-between gap-2 px-1.5 py-0.5">
                  <span
                    className="absolute inset-y-0 left-0 -z-10 rounded-sm bg-accent-soft"
                    style={{ width: `${(100 * count) / counted}%` }}
                  />
                  <code title={value} className="truncate">
                    {value || <span className="text-muted">(empty)</span>}
                  </code>
                  <span className="text-muted tabular-nums">{formatCount(count)}</span>
                </li>
              ))}
            </ol>
          </div>
        ))}
      </div>
    </section>
  );
}
