import { SEVERITY_STYLES } from "@/components/ui/severity";
import { SEVERITIES } from "@/lib/grouping/severity";
import type { Volume } from "@/lib/queries/volume";
import { formatCount } from "@/lib/text";

export function SeverityLegend({ volume: { bars } }: { volume: Volume }) {
  return (
    <p className="flex gap-3 text-xs text-muted tabular-nums">
      <span className="mr-2 max-sm:hidden">Drag to set the range</span>
      {SEVERITIES.toReversed().map((severity) => (
        <span key={severity} className="flex items-center gap-1.5">
          <span className="size-2 rounded-xs" style={{ background: SEVERITY_STYLES[severity].bar }} />
          {formatCount(bars.reduce((sum, bar) => sum + bar[severity], 0))} {severity}
        </span>
      ))}
    </p>
  );
}
