import { Play, Square } from "lucide-react";
import type { ReactNode } from "react";
import { PageCommand } from "@/components/shell/commands";
import { Button } from "@/components/ui/button";
import { KeyHint } from "@/components/ui/key-hint";
import { dollars, formatCount, plural } from "@/lib/text";
import { duration } from "./steps";
import type { Done, RunState } from "./use-run";

const TABS = [
  ["table", "Table", "t"],
  ["chart", "Chart", "c"],
  ["steps", "Steps", "s"],
  ["plan", "Plan", "p"],
] as const;
export type Tab = (typeof TABS)[number][0];

function summaryOf({ result: { returned_result_count: shown, total_result_count: total, steps } }: Done): string {
  const sum = (field: "milliseconds" | "calls" | "cost_usd") =>
    steps.reduce((all, step) => all + (step[field] ?? NaN), 0);
  const cost = sum("cost_usd");
  return [
    `${total > shown ? `${formatCount(shown)} of ` : ""}${plural(total, "row")}`,
    duration(sum("milliseconds")),
    ...(sum("calls") > 0 ? [Number.isNaN(cost) ? "cost unknown" : dollars(cost)] : []),
  ].join(" · ");
}

interface Props {
  state?: RunState;
  /** The result is not that of what is typed now. */
  isStale: boolean;
  tab?: Tab;
  choose: (tab: Tab) => void;
  run: () => void;
  cancel: () => void;
  children: ReactNode;
}

export function Toolbar({ state, isStale, tab, choose, run, cancel, children }: Props) {
  const isRunning = state?.is === "running";
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-y bg-canvas py-1.5 pr-3 pl-4">
      {/* One button for both, so that it keeps the focus. */}
      <Button
        variant={isRunning ? "secondary" : "primary"}
        aria-keyshortcuts={isRunning ? undefined : "Control+Enter Meta+Enter"}
        className="h-7! w-21 px-0! sm:w-34"
        onClick={({ detail }) => detail < 2 && (isRunning ? cancel() : run())}
      >
        {isRunning ? <Square /> : <Play />} {isRunning ? "Cancel" : "Run"} {!isRunning && <KeyHint>Ctrl Enter</KeyHint>}
      </Button>
      <PageCommand name={isRunning ? "Cancel the query" : "Run the query"} run={isRunning ? cancel : run} isMain />
      <div role="group" aria-label="View" className="flex gap-0.5">
        {TABS.map(([each, name, key]) => (
          <Button
            key={each}
            variant="quiet"
            title={`${name} (${key})`}
            aria-keyshortcuts={key}
            aria-pressed={each === tab}
            className="aria-pressed:bg-accent-soft aria-pressed:text-accent"
            onClick={() => choose(each)}
          >
            {name}
            <PageCommand name={`Show the ${each}`} shortcut={key} run={() => choose(each)} />
          </Button>
        ))}
      </div>
      <p role="status" aria-label="Result" className="flex-auto text-xs text-muted tabular-nums">
        {state?.is === "done" && tab && summaryOf(state) + (isStale ? " · before your changes" : "")}
      </p>
      <div className="ml-auto flex">{children}</div>
    </div>
  );
}
