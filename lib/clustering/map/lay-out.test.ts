import { expect, test } from "vitest";
import { layOut } from "./lay-out";
import { nearestNeighbours } from "./neighbours";
import { radiusOf } from "./spots";

const TOPICS = 6;
const topicOf = ({ issueId }) => issueId % TOPICS;

/** A unit vector near its topic's axis. */
function point(issueId, axis = issueId % TOPICS) {
  const noise = (index) => ((Math.sin(issueId * 91.7 + index * 47.3) * 9973) % 1) * 0.2;
  const values = Array.from({ length: 24 }, (_, index) => noise(index) + Number(index === axis));
  const length = Math.hypot(...values);
  return { issueId, count: 1 + (issueId % 7) ** 3, vector: Float32Array.from(values, (value) => value / length) };
}
const pointsUpTo = (count) => Array.from({ length: count }, (_, issueId) => point(issueId));
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const nearestTo = (spot, spots) =>
  spots.filter((other) => other !== spot).sort((a, b) => apart(spot, a) - apart(spot, b))[0];
const meanMove = (before, after) =>
  before.reduce((sum, spot, index) => sum + apart(spot, after[index]), 0) / before.length;
const widthOf = (spots) => Math.max(...spots.map(({ x }) => x)) - Math.min(...spots.map(({ x }) => x));

function overlapping(points, spots) {
  const radius = ({ issueId }) => radiusOf(points[issueId].count);
  return spots.filter((a) => spots.some((b) => a !== b && !(apart(a, b) >= radius(a) + radius(b))));
}

test("the neighbours of a vector are itself and then the nearest", () => {
  const vectors = [0, 0, 1.5, 0.2].map((angle) => Float32Array.of(Math.cos(angle), Math.sin(angle)));
  const indices = nearestNeighbours(vectors, 3).map((list) => list.map(({ index }) => index));
  expect(indices).toEqual([
    [0, 1, 3],
    [1, 0, 3],
    [2, 3, 0],
    [3, 0, 1],
  ]);
});

test.each([12, 18, 120])("each of %i issues lies next to one of its own topic, and covers none", (count) => {
  const points = pointsUpTo(count);
  const spots = layOut({ points, earlier: [] });
  expect(spots.map((spot) => topicOf(nearestTo(spot, spots)))).toEqual(spots.map(topicOf));
  expect(overlapping(points, spots)).toEqual([]);
});

test("the same issues give the same picture, in any order", () => {
  expect(layOut({ points: pointsUpTo(40).reverse(), earlier: [] })).toEqual(
    layOut({ points: pointsUpTo(40), earlier: [] }),
  );
});

test.each([0, 1, 2, 3, 7, 8, 9, 60])("%i issues get a spot each, even with identical vectors", (count) => {
  for (const points of [pointsUpTo(count), pointsUpTo(count).map((each) => ({ ...each, vector: point(0).vector }))]) {
    const spots = layOut({ points, earlier: [] });
    expect(spots.filter(({ x, y }) => Number.isFinite(x + y))).toHaveLength(count);
    expect(overlapping(points, spots)).toEqual([]);
  }
});

test("of three issues, the two alike are closest", () => {
  const [first, stranger, second] = layOut({ points: [point(0, 0), point(1, 1), point(2, 0)], earlier: [] });
  expect(apart(first, second) * 2).toBeLessThan(Math.min(apart(first, stranger), apart(second, stranger)));
});

test("a few new issues join their topics, and the others hardly move", () => {
  const earlier = layOut({ points: pointsUpTo(120), earlier: [] });
  const spots = layOut({ points: pointsUpTo(126), earlier });
  expect(spots.slice(120).map((spot) => topicOf(nearestTo(spot, spots)))).toEqual([0, 1, 2, 3, 4, 5]);
  expect(meanMove(earlier, spots)).toBeLessThan(widthOf(earlier) / 200);
});

test("after many new issues all are projected again, into a picture like the last", () => {
  const earlier = layOut({ points: pointsUpTo(90), earlier: [] });
  const spots = layOut({ points: pointsUpTo(126), earlier });
  expect(spots.every(({ projected }) => projected)).toBe(true);
  expect(meanMove(earlier, spots)).toBeLessThan(widthOf(earlier) / 6);
});

test("an issue that grows pushes its neighbours aside", () => {
  const earlier = layOut({ points: pointsUpTo(60), earlier: [] });
  const points = pointsUpTo(60).with(5, { ...point(5), count: 1e6 });
  expect(overlapping(points, layOut({ points, earlier }))).toEqual([]);
});
