import clsx from "clsx";
import { pointsOf, SIGNS, type Verdict } from "@/lib/grouping/similarity/evidence";

export const signed = (points: number) => `${points < 0 ? "−" : "+"}${Math.abs(points).toFixed(2)}`;

function Points({ title, signs }: { title: string; signs: ReturnType<typeof pointsOf> }) {
  return (
    <div>
      <p aria-hidden className="mb-1 caption">
        {title}
      </p>
      <ul aria-label={title} className="grid grid-cols-1 gap-0.5 text-[13px]">
        {signs.map(({ sign, points }) => (
          <li key={sign} className="flex gap-2">
            <span className="w-10 shrink-0 text-muted tabular-nums">{signed(points)}</span> {SIGNS[sign]}
          </li>
        ))}
        {signs.length === 0 && <li className="text-muted">Nothing</li>}
      </ul>
    </div>
  );
}

/** A score against its threshold, with what spoke for and against. */
export function Score({ verdict }: { verdict: Verdict }) {
  const {
    score,
    weights: { threshold },
  } = verdict;
  const signs = pointsOf(verdict);
  const along = (value: number) => `${(100 * value) / Math.max(1, score, threshold)}%`;
  return (
    <div className="@container grid grid-cols-1 gap-3">
      <div className="flex items-center gap-3 text-[13px]">
        <p className="shrink-0 text-muted">
          Score <span className="font-semibold text-ink tabular-nums">{score.toFixed(2)}</span>, and{" "}
          {threshold.toFixed(2)} joins
        </p>
        <div aria-hidden className="relative h-1.5 flex-1 rounded-full bg-line">
          <div
            className={clsx("h-full rounded-full", score < threshold ? "bg-info-bar" : "bg-accent")}
            style={{ width: along(score) }}
          />
          <div className="absolute -inset-y-1 w-0.5 rounded-full bg-ink" style={{ left: along(threshold) }} />
        </div>
      </div>
      <div className="grid grid-cols-1 gap-x-6 gap-y-3 @lg:grid-cols-2">
        <Points title="For" signs={signs.filter(({ points }) => points > 0)} />
        <Points title="Against" signs={signs.filter(({ points }) => points < 0)} />
      </div>
    </div>
  );
}
