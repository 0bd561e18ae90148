import { SEVERITY_STYLES } from "./severity";
import type { Severity } from "@/lib/grouping/severity";

const HEIGHT = 20;

export function Trend({ counts, severity }: { counts: number[]; severity: Severity }) {
  const most = Math.max(...counts, 1);
  return (
    <svg
      role="img"
      aria-label={`Trend: ${counts.join(", ")}`}
      viewBox={`0 0 ${counts.length} ${HEIGHT}`}
      preserveAspectRatio="none"
      className="h-5 w-full"
    >
      {counts.map((count, index) => {
        const height = count === 0 ? 1 : Math.max(2, (count / most) * HEIGHT);
        const fill = count === 0 ? "var(--color-line-strong)" : SEVERITY_STYLES[severity].bar;
        return <rect key={index} x={index} y={HEIGHT - height} width={0.8} height={height} fill={fill} />;
      })}
    </svg>
  );
}
