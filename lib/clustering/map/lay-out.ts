import { forceCollide, forceSimulation } from "d3-force";
import { distanceBetween } from "./neighbours";
import { FEWEST_TO_PROJECT, project, scaledTo } from "./project";
import { type Position, radiusOf, roomFor, type Spot } from "./spots";

export interface MapPoint {
  issueId: number;
  count: number;
  vector: Float32Array;
}

type Placed = Spot & { vector: Float32Array };

/** All is projected again once the issues that came later are more than this share. */
const MOST_LATECOMERS = 0.25;
/** How far the dots spread, against how far they would if they were packed tight. */
const AIRINESS = 3;
/** The gap between a latecomer and a nearest issue with which it has nothing in common. */
const WIDEST_GAP = 20;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const DIRECTIONS = 12;
const SPACING_TICKS = 160;
/** With less, dots that are pushed out of a heap fly on into the next. */
const FRICTION = 0.85;

/** Next to the nearest issue in meaning: further off the less alike they are, and on the side with most room. */
function besideNearest({ count, vector }: MapPoint, placed: Placed[]): Position {
  const distances = placed.map((other) => distanceBetween(vector, other.vector));
  const distance = Math.min(...distances);
  const nearest = placed[distances.indexOf(distance)];
  if (!nearest) return { x: 0, y: 0 };

  const reach = nearest.room + roomFor(count) + WIDEST_GAP * distance ** 2;
  const choices = Array.from({ length: DIRECTIONS }, (_, turn) => {
    const angle = (placed.length + turn) * GOLDEN_ANGLE;
    const [x, y] = [nearest.x + reach * Math.cos(angle), nearest.y + reach * Math.sin(angle)];
    const crowding = placed.reduce((sum, other) => sum + other.room / (1 + (other.x - x) ** 2 + (other.y - y) ** 2), 0);
    return { x, y, crowding };
  });
  const { x, y } = choices.reduce((best, choice) => (choice.crowding < best.crowding ? choice : best));
  return { x, y };
}

/** Leaves each issue where it was, and adds the others one by one. */
function extended(points: MapPoint[], earlier: Map<number, Spot>): Spot[] {
  const placed = points.flatMap(({ issueId, count, vector }): Placed[] => {
    const spot = earlier.get(issueId);
    return spot ? [{ ...spot, vector, room: radiusOf(count) > spot.room ? roomFor(count) : spot.room }] : [];
  });
  for (const point of points.filter(({ issueId }) => !earlier.has(issueId))) {
    placed.push({ ...point, ...besideNearest(point, placed), room: roomFor(point.count), projected: false });
  }
  return placed.sort((a, b) => a.issueId - b.issueId);
}

function projected(points: MapPoint[], start?: Position[]): Spot[] {
  const area = points.reduce((sum, { count }) => sum + roomFor(count) ** 2, 0);
  const vectors = points.map(({ vector }) => vector);
  const positions = scaledTo(AIRINESS * Math.sqrt(area), project(vectors, start));
  return points.map(({ issueId, count }, index) => ({
    issueId,
    x: 0,
    y: 0,
    ...positions[index],
    room: roomFor(count),
    projected: true,
  }));
}

/** Pushes apart the dots that overlap, and moves no others. */
function spaced(spots: Spot[]): Spot[] {
  const rounded = (value: number) => Math.round(value * 100) / 100;
  forceSimulation(spots)
    .stop()
    .velocityDecay(FRICTION)
    .force(
      "room",
      forceCollide<Spot>(({ room }) => room),
    )
    .tick(SPACING_TICKS);
  return spots.map(({ issueId, x, y, room, projected }) => ({
    issueId,
    x: rounded(x),
    y: rounded(y),
    room: rounded(room),
    projected,
  }));
}

/** A spot for each point, with like ones close and none covering another. It changes `earlier` as little as will do. */
export function layOut(input: { points: MapPoint[]; earlier: Spot[] }): Spot[] {
  const points = input.points.toSorted((a, b) => a.issueId - b.issueId);
  const earlier = new Map(input.earlier.map((spot) => [spot.issueId, spot]));
  const settled = points.filter(({ issueId }) => earlier.get(issueId)?.projected).length;
  if (points.length < FEWEST_TO_PROJECT || settled >= points.length * (1 - MOST_LATECOMERS)) {
    return spaced(extended(points, earlier));
  }
  // A picture that has lost or gained most of its issues is not worth resembling.
  return spaced(projected(points, settled * 2 >= points.length ? extended(points, earlier) : undefined));
}
