import { BellOff, Check, RotateCcw, Sparkle, TrendingUp } from "lucide-react";
import { Badge } from "@/components/ui/badge";
import { describeSpike, type IssueRow } from "@/lib/workflow/issue-row";

/** What is news about an issue, or that it is put away. An open issue that goes on as usual has none. */
export function IssueBadges({ status, isNew, spike }: Pick<IssueRow, "status" | "isNew" | "spike">) {
  if (status === "resolved")
    return (
      <Badge>
        <Check /> Resolved
      </Badge>
    );
  if (status === "ignored")
    return (
      <Badge>
        <BellOff /> Ignored
      </Badge>
    );
  return (
    <>
      {status === "regressed" && (
        <Badge isLoud>
          <RotateCcw /> Regressed
        </Badge>
      )}
      {isNew && (
        <Badge isLoud>
          <Sparkle /> New
        </Badge>
      )}
      {spike && (
        <Badge isLoud title={describeSpike(spike)}>
          <TrendingUp /> Spiking
        </Badge>
      )}
    </>
  );
}
