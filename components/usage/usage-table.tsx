import type { UsageRow } from "@/lib/queries/model-usage";
import { dollars, formatCount } from "@/lib/text";

const HEADS = [
  "Calls",
  "Failed",
  "Retries",
  "From cache",
  "Tokens in",
  "Of them cached",
  "Tokens out",
  "Median",
  "p90",
  "p99",
];

export function describeCost({ cost, unpriced }: Pick<UsageRow, "cost" | "unpriced">): string {
  if (unpriced === 0) return dollars(cost);
  return cost === 0 ? "Unknown" : `${dollars(cost)} + unknown`;
}

export const seconds = (milliseconds: number) => `${(milliseconds / 1000).toFixed(milliseconds < 1000 ? 2 : 1)} s`;

function Row({ row, mostCost }: { row: UsageRow; mostCost: number }) {
  const counts = [
    row.calls,
    row.failed,
    row.retries,
    row.cached,
    row.inputTokens,
    row.cacheReadTokens,
    row.outputTokens,
  ];
  const figures = [...counts.map(formatCount), ...(row.latencyMs?.map(seconds) ?? ["–", "–", "–"])];
  return (
    <tr className="border-t *:py-1.5">
      <th scope="row" className="text-left font-normal">
        {row.name}
      </th>
      <td className="pl-4 font-medium">{describeCost(row)}</td>
      <td aria-hidden className="w-1/6 min-w-16 pl-2">
        <div className="h-2 rounded-xs bg-accent" style={{ width: `${(row.cost / mostCost || 0) * 100}%` }} />
      </td>
      {figures.map((figure, index) => (
        <td key={index} className={`pl-4 ${figure === "0" ? "text-muted" : ""}`}>
          {figure}
        </td>
      ))}
    </tr>
  );
}

/** @param groups The same calls, summed in several ways. */
export function UsageTable({ groups }: { groups: Record<string, UsageRow[]> }) {
  return (
    <div tabIndex={0} role="group" aria-label="Usage by model, purpose and day" className="overflow-x-auto">
      <table className="w-full text-right text-[13px] whitespace-nowrap tabular-nums">
        {Object.entries(groups).map(([name, rows]) => (
          <tbody key={name} aria-label={`By ${name.toLowerCase()}`} className="group">
            <tr className="caption *:pb-1.5 *:font-medium *:group-not-first:pt-6">
              <th scope="col" className="text-left">
                {name}
              </th>
              <th scope="col">Cost</th>
              <td aria-hidden />
              {HEADS.map((head) => (
                <th key={head} scope="col" className="pl-4">
                  {head}
                </th>
              ))}
            </tr>
            {rows.map((row) => (
              <Row key={row.name} row={row} mostCost={Math.max(...rows.map(({ cost }) => cost))} />
            ))}
          </tbody>
        ))}
      </table>
    </div>
  );
}
