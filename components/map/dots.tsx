import { memo } from "react";
import { SEVERITY_STYLES } from "@/components/ui/severity";
import type { MapIssue } from "@/lib/pipeline/map";

export type Dot = MapIssue & { radius: number };

/** In the layout's own units, so that panning changes one transform and renders none of them again. */
export const Dots = memo(function Dots({ dots, girth }: { dots: Dot[]; girth: number }) {
  return dots.map(({ id, x, y, radius, severity }) => (
    <circle
      key={id}
      data-issue={id}
      cx={x}
      cy={y}
      r={radius * girth}
      fill={SEVERITY_STYLES[severity].bar}
      stroke={SEVERITY_STYLES[severity].bar}
      fillOpacity={0.8}
      vectorEffect="non-scaling-stroke"
    />
  ));
});
