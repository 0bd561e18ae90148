import { SEVERITY_STYLES } from "@/components/ui/severity";
import { SEVERITIES } from "@/lib/grouping/severity";

export function Legend() {
  return (
    <ul aria-label="Colours" className="flex gap-3">
      {SEVERITIES.toReversed().map((severity) => (
        <li key={severity} className="flex items-center gap-1.5">
          <span className="size-2 rounded-full" style={{ background: SEVERITY_STYLES[severity].bar }} />
          {severity}
        </li>
      ))}
    </ul>
  );
}
