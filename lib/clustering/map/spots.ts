import { z } from "zod";

export interface Position {
  x: number;
  y: number;
}

/** Where each issue is drawn. The unit of length is the radius of an issue with one event. */
export const layoutSchema = z.array(
  z.object({
    issueId: z.number(),
    x: z.number(),
    y: z.number(),
    /** The radius that was kept free for it. */
    room: z.number(),
    /** False for an issue that came later, and was only put beside its nearest. */
    projected: z.boolean(),
  }),
);
export type Spot = z.infer<typeof layoutSchema>[number];

const LARGEST_RADIUS = 20;

/** Ten times the events take three times the area, so that one event can be seen beside a million. */
export function radiusOf(count: number): number {
  return Math.min(count ** 0.25, LARGEST_RADIUS);
}

/** Room is kept with this margin, which parts the dots and lets an issue grow without moving its neighbours. */
export const roomFor = (count: number) => radiusOf(count) * 1.15 + 0.15;

export function boundsOf(circles: (Position & { radius: number })[]) {
  return {
    left: Math.min(...circles.map(({ x, radius }) => x - radius)),
    right: Math.max(...circles.map(({ x, radius }) => x + radius)),
    top: Math.min(...circles.map(({ y, radius }) => y - radius)),
    bottom: Math.max(...circles.map(({ y, radius }) => y + radius)),
  };
}
export type Bounds = ReturnType<typeof boundsOf>;
