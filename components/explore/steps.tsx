import clsx from "clsx";
import type { Explanation, StepMetrics } from "@/lib/plan/results";
import { dollars, formatCount, plural } from "@/lib/text";

type Step = Explanation["steps"][number] & Partial<Pick<StepMetrics, "failed" | "milliseconds">>;

const FIGURES = [
  ["Rows", "rows"],
  ["Inputs", "inputs"],
  ["Cached", "cached"],
  ["Failed", "failed"],
  ["Calls", "calls"],
  ["Tokens in", "input_tokens"],
  ["Tokens out", "output_tokens"],
  ["Cost", "cost_usd"],
  ["Time", "milliseconds"],
] as const;

export const duration = (ms: number) => (ms < 1000 ? `${Math.ceil(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);

function figureOf(step: Step, field: (typeof FIGURES)[number][1]): string {
  const figure = step[field];
  if (figure === undefined || (figure === 0 && field !== "rows")) return "";
  if (field === "cost_usd") return dollars(figure);
  if (figure === null) return "";
  return field === "milliseconds" ? duration(figure) : formatCount(figure);
}

export function forecastOf({ steps, calls, cost_usd: cost }: Explanation): string {
  if (calls === 0 && cost === 0) return "It needs no call to a language model, and costs nothing.";
  const tokens = steps.reduce((sum, step) => sum + step.input_tokens + step.output_tokens, 0);
  const price = cost === null ? "at a price that is not known" : `for ${dollars(cost)}`;
  return `It would take about ${plural(calls, "model call")} and ${formatCount(tokens)} tokens, ${price}.`;
}

/** Of a plan, or of a run. A figure that no step has is left out. */
export function Steps({ label, steps }: { label: string; steps: Step[] }) {
  const figures = FIGURES.filter(([, field]) => steps.some((step) => figureOf(step, field)));
  const cell = "px-3 py-1.5 align-top first:pl-4 last:pr-4";
  return (
    <div tabIndex={0} className="relative min-h-0 overflow-auto">
      <table aria-label={label} className="w-full text-[13px] whitespace-nowrap">
        <thead>
          <tr className="border-b">
            {["Step", "Does", ...figures.map(([name]) => name)].map((name, index) => (
              <th key={name} scope="col" className={clsx(cell, "caption", index < 2 ? "text-left" : "text-right")}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {steps.map((step) => (
            <tr key={step.step} className="border-b">
              <td className={clsx(cell, "text-muted tabular-nums")}>{step.step}</td>
              <td className={clsx(cell, "w-full min-w-56 wrap-anywhere whitespace-normal")}>
                <code className="mr-1 text-xs font-semibold">{step.operation}</code> {step.detail}
                {step.model && <span className="block text-xs text-muted">{step.model}</span>}
              </td>
              {figures.map(([name, field]) => (
                <td key={name} className={clsx(cell, "text-right tabular-nums")}>
                  {figureOf(step, field)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
