import { memo, useMemo } from "react";
import type { Dot } from "./dots";

const MARGIN = 0.7;
/** In radii of the two dots. */
const LONGEST_BRIDGE = 4;

type Bridge = Record<"from" | "to", Dot>;

const apart = (a: Dot, b: Dot) => Math.hypot(a.x - b.x, a.y - b.y);

/** The short links of the tree that joins the dots most closely, by Prim's method. */
function bridgesOf([first, ...others]: Dot[]): Bridge[] {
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

/** A bridge under a dot of another cluster would seem to take it in. */
function passesUnder(dot: Dot, { from, to }: Bridge): boolean {
  if (dot.clusterId === from.clusterId) return false;
  const [across, down] = [to.x - from.x, to.y - from.y];
  const along = ((dot.x - from.x) * across + (dot.y - from.y) * down) / (across * across + down * down);
  if (along < 0 || along > 1) return false;
  return (
    Math.hypot(from.x + along * across - dot.x, from.y + along * down - dot.y) <
    Math.min(from.radius, to.radius) + dot.radius / 2
  );
}

/** A quiet ground under the issues of one cluster, which shows what a label speaks for. */
export const ClusterShapes = memo(function ClusterShapes({ dots, girth }: { dots: Dot[]; girth: number }) {
  const { members, bridges } = useMemo(() => {
    const bridges = [...Map.groupBy(dots, ({ clusterId }) => clusterId).values()]
      .flatMap(bridgesOf)
      .filter((bridge) => !dots.some((dot) => passesUnder(dot, bridge)));
    return { bridges, members: [...new Set(bridges.flatMap(({ from, to }) => [from, to]))] };
  }, [dots]);
  return (
    <g strokeLinecap="round" className="fill-line">
      {members.map(({ id, x, y, radius }) => (
        <circle key={id} cx={x} cy={y} r={(radius + MARGIN) * girth} />
      ))}
      {bridges.map(({ from, to }) => (
        <line
          key={to.id}
          x1={from.x}
          y1={from.y}
          x2={to.x}
          y2={to.y}
          strokeWidth={2 * girth * (Math.min(from.radius, to.radius) + MARGIN)}
          className="stroke-line"
        />
      ))}
    </g>
  );
});
