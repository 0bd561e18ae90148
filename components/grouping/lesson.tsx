import clsx from "clsx";
import { PaneHeading } from "@/components/browse/pane";
import { DEFAULT_WEIGHTS, SIGN_NAMES, SIGNS, type Weights } from "@/lib/grouping/similarity/evidence";
import { FEWEST_OF_A_KIND } from "@/lib/grouping/similarity/learn";
import type { ProjectLesson } from "@/lib/queries/get-lesson";
import { percent, plural } from "@/lib/text";
import { Fold } from "./fold";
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

function Gathered({ name, pairs }: { name: string; pairs: number }) {
  const needed = FEWEST_OF_A_KIND - pairs;
  return (
    <li className="flex justify-between gap-2">
      {name}
      <span className="text-muted tabular-nums">
        <span className="font-medium text-ink">{pairs}</span>, {needed > 0 ? `${needed} more needed` : "enough"}
      </span>
    </li>
  );
}

/** What the project's corrections have taught similarity, or how many more it takes. */
export function Lesson({ pairs, samePairs, before, after, adopted, weights, isBehind }: ProjectLesson) {
  const table = <WeightTable weights={weights} />;
  return (
    <section aria-label="What was learned" className="border-b">
      <PaneHeading title="What was learned">{isBehind && <Learning />}</PaneHeading>
      <div className="grid grid-cols-1 gap-2.5 px-4 py-3 text-[13px]">
        {before === undefined || after === undefined ? (
          <>
            <p className="text-muted">
              Nothing yet. The weights are fitted to this project once there are {FEWEST_OF_A_KIND} pairs of each kind.
              Pairs with nothing in common do not count.
            </p>
            <ul className="grid grid-cols-1 gap-1">
              <Gathered name="Merged" pairs={samePairs} />
              <Gathered name="Told apart" pairs={pairs - samePairs} />
            </ul>
          </>
        ) : (
          <>
            <p className="font-medium">
              {adopted
                ? "Learned weights decide for new fingerprints."
                : "The defaults stay: learned weights did no better."}
            </p>
            <p className="text-muted">
              From {plural(pairs, "pair")}, {samePairs} of them merged. Held out from the fit, the defaults got{" "}
              <span className="font-medium text-ink">{percent(before)}</span> right and the learned weights{" "}
              <span className="font-medium text-ink">{percent(after)}</span>. A wrong join counts for more.
            </p>
          </>
        )}
        {adopted ? table : <Fold summary="The weights in use">{table}</Fold>}
      </div>
    </section>
  );
}
