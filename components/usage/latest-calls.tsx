import { Time } from "@/components/ui/time";
import type { ModelUsage } from "@/lib/queries/model-usage";
import { dollars, formatCount } from "@/lib/text";
import { seconds } from "./usage-table";

const FIGURES = ["In", "Cache read", "Cache write", "Out", "Of them reasoning", "Cost", "Latency"];

function figuresOf(call: ModelUsage["latest"][number]): string[] {
  if (call.outcome === "running") return FIGURES.map(() => "");
  const tokens = [
    call.inputTokens,
    call.cacheReadTokens,
    call.cacheWriteTokens,
    call.outputTokens,
    call.reasoningTokens,
  ];
  const about = call.isEstimated ? "≈ " : "";
  return [
    ...tokens.map((count) => (count > 0 ? about + formatCount(count) : "0")),
    (call.cost ? about : "") + dollars(call.cost),
    seconds(call.latencyMs),
  ];
}

export function LatestCalls({ calls }: { calls: ModelUsage["latest"] }) {
  return (
    <div tabIndex={0} role="group" aria-label="Requests" className="overflow-x-auto">
      <table className="w-full text-[13px] whitespace-nowrap tabular-nums">
        <thead>
          <tr className="text-left caption *:pr-4 *:pb-1.5 *:font-medium">
            {["When", "Purpose", "Alias", "Outcome"].map((head) => (
              <th key={head}>{head}</th>
            ))}
            {FIGURES.map((head) => (
              <th key={head} className="text-right last:pr-0">
                {head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {calls.map((call) => (
            <tr key={call.id} className="border-t align-top *:py-1.5 *:pr-4">
              <td className="text-muted">
                <Time date={call.startedAt} />
              </td>
              <td>{call.purpose}</td>
              <td title={call.model}>{call.alias}</td>
              <td className="w-1/2 min-w-56 whitespace-normal">
                {call.outcome.replace("_", " ")}
                {call.retries > 0 && `, on try ${call.retries + 1}`}
                <p className="text-xs wrap-anywhere text-muted empty:hidden">{call.failure}</p>
              </td>
              {figuresOf(call).map((figure, index) => (
                <td key={index} className={`text-right last:pr-0 ${figure === "0" ? "text-muted" : ""}`}>
                  {figure}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
