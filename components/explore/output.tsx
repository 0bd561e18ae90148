import { SearchX, Table2 } from "lucide-react";
import dynamic from "next/dynamic";
import { useState } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import type { Chosen } from "./chart/result-chart";
import { ResultRows } from "./result/result-rows";
import { RunStatus } from "./run-status";
import { Steps } from "./steps";
import type { Tab } from "./toolbar";
import type { useRun } from "./use-run";

// Nobody pays for the charts' code until one is asked for.
const ResultChart = dynamic(() => import("./chart/result-chart"));

/** What a run has come to. */
export function Output({ runner: { state, start, clear }, tab }: { runner: ReturnType<typeof useRun>; tab: Tab }) {
  // What is chosen for the chart outlasts a run, for as long as the columns are the same.
  const [chart, setChart] = useState<{ columns: string; chosen: Chosen }>();
  if (!state)
    return (
      <EmptyState icon={Table2} title="Nothing has run yet">
        Write a query or pick an example, then run it. Plan shows what it would cost first.
      </EmptyState>
    );
  if (state.is !== "done")
    return (
      <div className="grid grid-cols-1 gap-3 overflow-y-auto p-4">
        <RunStatus state={state} start={start} dismiss={clear} />
      </div>
    );
  const { result, asked } = state;
  const columns = JSON.stringify(result.table_schema);
  const nulls = Object.entries(asked.params).flatMap(([name, value]) => (value === null ? `:${name}` : []));
  return (
    <>
      {result.note && <p className="shrink-0 border-b px-4 py-2 text-xs wrap-anywhere text-muted">{result.note}</p>}
      {tab === "steps" ? (
        <Steps label="Steps" steps={result.steps} />
      ) : result.rows.length === 0 ? (
        <EmptyState icon={SearchX} title="No rows">
          The query ran, and nothing matched.
          {nulls.length > 0 && ` A parameter that is left empty is null (${nulls.join(", ")}).`}
        </EmptyState>
      ) : tab === "chart" ? (
        <ResultChart
          result={result}
          chosen={chart?.columns === columns ? chart.chosen : undefined}
          choose={(chosen) => setChart({ columns, chosen })}
        />
      ) : (
        <ResultRows result={result} />
      )}
    </>
  );
}
