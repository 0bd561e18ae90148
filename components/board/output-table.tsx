import Link from "next/link";
import { Time } from "@/components/ui/time";
import type { AgentOutput } from "@/lib/board/agents";
import { links } from "@/lib/links";
import { formatCount } from "@/lib/text";
import { duration } from "./words";

const HEADS = ["Holding", "Completed", "Failed", "Lapsed", "Median time", "Findings", "Verified", "Last active"];

const count = (value: number) => <td className={value === 0 ? "text-muted" : undefined}>{formatCount(value)}</td>;

export function OutputTable({ slug, agents }: { slug: string; agents: AgentOutput[] }) {
  return (
    <div tabIndex={0} role="group" aria-label="Output by agent" className="overflow-x-auto">
      <table className="w-full text-right text-[13px] whitespace-nowrap tabular-nums">
        <thead>
          <tr className="caption *:pb-1.5 *:font-medium *:not-first:pl-4">
            <th scope="col" className="text-left">
              Agent
            </th>
            {HEADS.map((head) => (
              <th key={head} scope="col">
                {head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {agents.map(({ agent, ...output }) => (
            <tr key={agent} className="border-t *:py-1.5">
              <th scope="row" className="max-w-48 truncate text-left font-medium">
                <Link href={links.board(slug, { agent })} prefetch={false} title={agent} className="link">
                  {agent}
                </Link>
              </th>
              {count(output.holding)}
              {count(output.completed)}
              {count(output.failed)}
              {count(output.lapsed)}
              <td>{output.medianSeconds === null ? "–" : duration(output.medianSeconds)}</td>
              {count(output.findings)}
              {count(output.verified)}
              <td className="text-muted">
                <Time date={output.lastActive} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
