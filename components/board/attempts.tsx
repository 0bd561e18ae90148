import { Time } from "@/components/ui/time";
import type { Claim } from "@/lib/db/generated/client";
import type { ClaimOutcome } from "@/lib/db/generated/enums";
import { timeBetween } from "./words";

const OUTCOMES: Record<ClaimOutcome, string> = {
  completed: "completed it",
  failed: "failed it",
  handed_back: "handed it back",
  lapsed: "let its lease run out",
  cancelled: "was stopped",
};

export function Attempts({ claims }: { claims: Claim[] }) {
  return (
    <ol className="grid grid-cols-1 gap-1.5">
      {claims.map(({ attempt, agent, claimedAt, endedAt, outcome }) => (
        <li key={attempt} className="flex items-baseline gap-2">
          <span className="text-xs text-muted tabular-nums">{attempt}</span>{" "}
          <span className="flex-1 wrap-anywhere">
            <span className="font-medium">{agent}</span>{" "}
            {outcome && endedAt ? `${OUTCOMES[outcome]} after ${timeBetween(claimedAt, endedAt)}` : "holds it"}
          </span>{" "}
          <span className="text-xs text-muted">
            <Time date={claimedAt} />
          </span>
        </li>
      ))}
    </ol>
  );
}
