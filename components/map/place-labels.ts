import { type Bounds, boundsOf, type Position } from "@/lib/clustering/map/spots";
import { shorten } from "@/lib/text";
import { type Circle, girthAt, isWithin, onScreen, type Size, type View } from "./view";

type Member = Circle & { clusterId: number; clusterLabel: string; score: number };

/** Where a label lies from the edge of its cluster: 1 is right or down. */
const SIDES = [
  { across: 0, down: 1 },
  { across: 0, down: -1 },
  { across: 1, down: 0 },
  { across: -1, down: 0 },
] as const;

export interface Label extends Size {
  clusterId: number;
  text: string;
  /** The point of the layout that it hangs on. */
  anchor: Position;
  side: (typeof SIDES)[number];
}

const LINE_HEIGHT = 15;
/** A generous guess. A label is cut to its box, so a wrong one cannot make two overlap. */
const CHARACTER_WIDTH = 6.6;
const WIDEST = 168;
const GAP = 6;
const BETWEEN_LABELS = 8;
/** Square pixels of map for each label. */
const AREA_PER_LABEL = 30_000;
const MOST_TRIED = 200;
/** The clusters of highest score, up to this share of the labels, may have some of a label lie over dots. */
const LEADING = 0.2;
const MOST_COVERED = 0.25;

export function boxOf({ anchor, side, width, height }: Label, view: View): Bounds {
  const { x, y } = onScreen(anchor, view);
  const left = x - width / 2 + side.across * (width / 2 + GAP);
  const top = y - height / 2 + side.down * (height / 2 + GAP);
  return { left, top, right: left + width, bottom: top + height };
}

export function overlap(a: Bounds, b: Bounds, margin = 0): number {
  const width = Math.min(a.right, b.right) - Math.max(a.left, b.left) + margin;
  const height = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) + margin;
  return Math.max(0, width) * Math.max(0, height);
}

/** A label on each side of the dots around a cluster's first. A stray member must not draw it away from them. */
function choicesFor(members: Member[], view: View, widest: number): Label[] {
  const [first] = members;
  if (!first) return [];
  const reach = 2.5 * Math.hypot(...members.map(({ radius }) => radius));
  const core = members.filter(({ x, y }) => Math.hypot(x - first.x, y - first.y) <= reach);
  const { left, right, top, bottom } = boundsOf(core.map((dot) => ({ ...dot, radius: dot.radius * girthAt(view) })));
  const text = shorten(first.clusterLabel, Math.floor((2 * widest) / CHARACTER_WIDTH));
  const length = text.length * CHARACTER_WIDTH + GAP;
  const label = {
    clusterId: first.clusterId,
    text,
    width: Math.min(length, widest),
    height: LINE_HEIGHT * (length > widest ? 2 : 1),
  };
  return SIDES.map((side) => ({
    ...label,
    side,
    anchor: {
      x: (left + right + side.across * (right - left)) / 2,
      y: (top + bottom + side.down * (bottom - top)) / 2,
    },
  }));
}

/** Labels as many of the clusters in view as there is room for, highest score first, with none over another. */
export function placeLabels(dots: Member[], view: View, size: Size): Label[] {
  const visible = dots.filter((dot) => isWithin(onScreen(dot, view), size));
  const dotBoxes = visible.map((dot) => boundsOf([onScreen(dot, view)]));
  const boxes: Bounds[] = [];
  const isFree = (box: Bounds) =>
    box.left >= GAP &&
    box.top >= GAP &&
    box.right <= size.width - GAP &&
    box.bottom <= size.height - GAP &&
    boxes.every((other) => overlap(box, other, BETWEEN_LABELS) === 0);

  const labels: Label[] = [];
  const clusters = [...Map.groupBy(visible, ({ clusterId }) => clusterId).values()]
    .map((members) => ({ members, score: members.reduce((sum, { score }) => sum + score, 0) }))
    .sort((a, b) => b.score - a.score);
  const most = (size.width * size.height) / AREA_PER_LABEL;
  for (const [rank, { members }] of clusters.slice(0, MOST_TRIED).entries()) {
    const [best] = choicesFor(members, view, Math.min(WIDEST, size.width / 3))
      .map((label) => ({ label, box: boxOf(label, view) }))
      .filter(({ box }) => isFree(box))
      .map(({ label, box }) => ({
        label,
        box,
        covered: dotBoxes.reduce((sum, dot) => sum + overlap(box, dot), 0) / (label.width * label.height),
      }))
      .sort((a, b) => a.covered - b.covered);
    if (!best || best.covered > (rank < LEADING * most ? MOST_COVERED : 0)) continue;
    labels.push(best.label);
    boxes.push(best.box);
    if (labels.length >= most) break;
  }
  return labels;
}
