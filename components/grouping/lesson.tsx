import clsx from "clsx";
import { PaneHeading } from "@/components/browse/pane";
import { DEFAULT_WEIGHTS, SIGN_NAMES, SIGNS, type Weights } from "@/lib/grouping/similarity/evidence";
import { FEWEST_OF_A_KIND, FEWEST_PAIRS } from "@/lib/grouping/similarity/learn";
import type { ProjectLesson } from "@/lib/queries/get-lesson";
import { percent, plural } from "@/lib/text";
import { Fold } from "@/components/ui/fold";
import { Learning } from "./learning";
import { signed } from "./score";

function WeightTable({ weights }: { weights: Weights }) {
  const rows = [
    ...SIGN_NAMES.map((sign) => [SIGNS[sign], signed(DEFAULT_WEIGHTS.signs[sign]), signed(weights.signs[sign])]),
    ["The score that joins", DEFAULT_WEIGHTS.threshold.toFixed(2), weights.threshold.toFixed(2)],
  ];
  return (
    <table aria-label="Weights" className="w-full text-right text-xs tabular-nums">
      <thead>
        <tr className="border-b whitespace-nowrap *:pb-1 *:caption">
          <th scope="col" className="text-left">
            Sign
          </th>
          <th scope="col">Default</th>
          <th scope="col" className="pl-2">
            In use
          </th>
        </tr>
      </thead>
      <tbody className="divide-y">
        {rows.map(([name, usual, used]) => (
          <tr key={name} className="align-top">
            <th scope="row" className="py-1 text-left font-normal">
              {name}
            </th>
            <td className="py-1 text-muted">{usual}</td>
            <td className={clsx("py-1", used === usual ? "text-muted" : "font-semibold")}>{used}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** What the project's corrections have taught similarity, or how many more it takes. */
export function Lesson({ pairs, adapter, before, after, adopted, weights, isBehind }: ProjectLesson) {
  const table = <WeightTable weights={weights} />;
  return (
    <section aria-label="What was learned" className="border-b">
      <PaneHeading title="What was learned">{isBehind && <Learning />}</PaneHeading>
      <div className="grid grid-cols-1 gap-2.5 px-4 py-3 text-[13px]">
        {before === undefined || after === undefined ? (
          <p className="text-muted">
            {pairs < FEWEST_PAIRS
              ? `Nothing yet. The weights are fitted to this project once you have corrected ${FEWEST_PAIRS} of its comparisons: ${pairs} so far.`
              : `Nothing yet. It takes ${FEWEST_OF_A_KIND} compared pairs that are one issue, and ${FEWEST_OF_A_KIND} that are not.`}
          </p>
        ) : (
          <>
            <p className="font-medium">
              {adopted
                ? "Learned weights decide for new fingerprints."
                : "The defaults stay: learned weights did no better."}
            </p>
            <p className="text-muted">
              From {plural(pairs, "corrected pair")}, and the decisions that you left as they were. Held out from the
              fit, the defaults got <span className="font-medium text-ink">{percent(before)}</span> right and the
              learned weights <span className="font-medium text-ink">{percent(after)}</span>. A wrong join counts for
              more.
            </p>
          </>
        )}
        {adopted ? table : <Fold summary="The weights in use">{table}</Fold>}
        {adapter && (
          <p className="text-muted">
            Clusters use an adapter fitted to {plural(adapter.pairs, "pair")}. It got {percent(adapter.after)} of those
            held out right, up from {percent(adapter.before)}.
          </p>
        )}
      </div>
    </section>
  );
}
