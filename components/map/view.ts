import type { Bounds, Position } from "@/lib/clustering/map/spots";

export interface Size {
  width: number;
  height: number;
}

/** How the layout is put on the screen: multiplied by `scale`, then moved by `x` and `y`. */
export interface View extends Position {
  scale: number;
}

export interface Circle extends Position {
  radius: number;
}

/** Without a bound, a lone issue would fill the screen. */
const LARGEST_FITTED_SCALE = 7;
const MARGIN = 0.07;
/** How many pixels a pointer may miss a dot by. */
const REACH = 10;

export function fitted({ left, right, top, bottom }: Bounds, { width, height }: Size): View {
  const tight = Math.min(width / (right - left), height / (bottom - top));
  const scale = Math.min(tight * (1 - 2 * MARGIN), LARGEST_FITTED_SCALE);
  return { scale, x: (width - scale * (left + right)) / 2, y: (height - scale * (top + bottom)) / 2 };
}

/** What a radius is multiplied by. Up close the dots grow less than the map, which opens room for their labels. */
export const girthAt = ({ scale }: View) => Math.min(1, LARGEST_FITTED_SCALE / scale) ** 0.7;

export function onScreen({ x, y, radius = 0 }: Position & { radius?: number }, view: View): Circle {
  return { x: x * view.scale + view.x, y: y * view.scale + view.y, radius: radius * girthAt(view) * view.scale };
}

export function isWithin({ x, y, radius }: Circle, { width, height }: Size): boolean {
  return x > -radius && y > -radius && x < width + radius && y < height + radius;
}

/** The dot whose edge is nearest the pointer, since the smallest are hard to hit. */
export function dotAt<Dot extends Circle>(pointer: Position, dots: Dot[], view: View): Dot | undefined {
  let [nearest, least]: [Dot | undefined, number] = [undefined, REACH];
  for (const dot of dots) {
    const { x, y, radius } = onScreen(dot, view);
    const gap = Math.hypot(x - pointer.x, y - pointer.y) - radius;
    if (gap < least) [nearest, least] = [dot, gap];
  }
  return nearest;
}
