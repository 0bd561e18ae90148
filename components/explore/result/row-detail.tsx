import { X } from "lucide-react";
import { PaneHeading } from "@/components/browse/pane";
import { PageCommand } from "@/components/shell/commands";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import type { Answer, Result } from "@/lib/plan/results";
import { fieldOf } from "@/lib/tabular/table";
import { dollars, formatCount } from "@/lib/text";
import { useExplore } from "../context";
import { Cell } from "./cell";

function Origin({ answer: { step, operation, inputs, model, cost_usd, cached, reason } }: { answer: Answer }) {
  const cost = cached ? "cached" : cost_usd !== 0 && `cost: ${dollars(cost_usd)}`;
  return (
    <li className="grid grid-cols-1 gap-1">
      <p className="text-xs text-muted">
        <code className="font-semibold text-ink">{operation}</code>{" "}
        {[`step ${step}`, model, cost].filter(Boolean).join(" · ")}
      </p>
      {inputs.map((input, index) => (
        <p key={index} className="border-l-2 pl-2 whitespace-pre-wrap">
          {input}
        </p>
      ))}
      {reason && <p className="text-warn">It gave null. {reason}</p>}
    </li>
  );
}

/** Every value of a row in full, and the answers that went into it. */
export function RowDetail({
  result: { table_schema, rows, lineage },
  index,
  close,
}: {
  result: Result;
  index: number;
  close: () => void;
}) {
  const { slug } = useExplore();
  const row = rows[index] ?? {};
  const answers = lineage?.rows[index]?.flatMap((place) => lineage.answers[place] ?? []) ?? [];
  const title = `Row ${formatCount(index + 1)}`;
  return (
    <section
      aria-label={title}
      tabIndex={0}
      className="relative w-full shrink-0 overflow-y-auto text-[13px] wrap-anywhere md:w-2/5 md:border-l"
    >
      <PageCommand name="Close the row" shortcut="Escape" run={close} />
      <PaneHeading title={title}>
        <CopyButton text={JSON.stringify(row, null, 2)} what="as JSON" isNamed />
        <Button variant="quiet" aria-label="Close the row" aria-keyshortcuts="Escape" className="-mr-2" onClick={close}>
          <X />
        </Button>
      </PaneHeading>
      <dl className="grid grid-cols-[fit-content(35%)_minmax(0,1fr)] gap-x-4 gap-y-1.5 px-4 py-3">
        {table_schema.map((column) => (
          <div key={column.name} className="contents">
            <dt className="text-xs leading-5 text-muted">{column.name}</dt>
            <dd className="leading-5 whitespace-pre-wrap">
              <Cell column={column} value={fieldOf(row, column.name) ?? null} slug={slug} isWhole />
            </dd>
          </div>
        ))}
      </dl>
      <div className="grid grid-cols-1 gap-2 border-t px-4 py-3">
        <h3 className="caption">What produced it</h3>
        {answers.length === 0 ? (
          <p className="text-muted">Nothing was asked of a model for this row.</p>
        ) : (
          <ol aria-label="What produced it" className="grid grid-cols-1 gap-3">
            {answers.map((answer, place) => (
              <Origin key={place} answer={answer} />
            ))}
          </ol>
        )}
      </div>
    </section>
  );
}
