import { memo } from "react";
import type { Dot } from "./dots";

const MARGIN = 0.7;
/** A longer bridge would cross other clusters. It counts in radii of the two dots. */
const LONGEST_BRIDGE = 4;

const apart = (a: Dot, b: Dot) => Math.hypot(a.x - b.x, a.y - b.y);

/** The short links of the tree that joins the dots most closely, by Prim's method. */
function bridgesOf([first, ...others]: Dot[]): { from: Dot; to: Dot }[] {
  const open = first ? others.map((to) => ({ from: first, to, length: apart(first, to) })) : [];
  const bridges = [];
  while (open.length > 0) {
    const shortest = open.reduce((best, link) => (link.length < best.length ? link : best));
    open.splice(open.indexOf(shortest), 1);
    bridges.push(shortest);
    for (const link of open) {
      const length = apart(shortest.to, link.to);
      if (length < link.length) Object.assign(link, { from: shortest.to, length });
    }
  }
  return bridges.filter(({ from, to, length }) => length <= LONGEST_BRIDGE * (from.radius + to.radius));
}

/** A quiet ground under the issues of one cluster, which shows what a label speaks for. */
export const ClusterShapes = memo(function ClusterShapes({ dots }: { dots: Dot[] }) {
  const clusters = [...Map.groupBy(dots, ({ clusterId }) => clusterId).values()].filter(({ length }) => length > 1);
  return (
    <g strokeLinecap="round" className="fill-line">
      {clusters.flat().map(({ id, x, y, radius }) => (
        <circle key={id} cx={x} cy={y} r={radius + MARGIN} />
      ))}
      {clusters.flatMap(bridgesOf).map(({ from, to }) => (
        <line
          key={to.id}
          x1={from.x}
          y1={from.y}
          x2={to.x}
          y2={to.y}
          strokeWidth={2 * (Math.min(from.radius, to.radius) + MARGIN)}
          className="stroke-line"
        />
      ))}
    </g>
  );
});
