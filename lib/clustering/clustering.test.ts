import { describe, expect, test } from "vitest";
import { seededRandom } from "@/lib/demo/random";
import { exemplarOf } from "./exemplar";
import { findClusters } from "./find-clusters";
import { joinNearest } from "./join-nearest";
import { keepIds } from "./keep-ids";
import { laneOf } from "./lanes";
import { partition } from "./partition";
import { LARGEST_PARTITION, LINK_SIMILARITY } from "./thresholds";
import { centreOf, similarity } from "./vectors";

const random = seededRandom(12_345);
const sorted = (lists) => lists.map((list) => list.toSorted((a, b) => a - b)).sort((a, b) => a[0] - b[0]);
const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);
const point = (issueId, vector, rest = {}) => ({
  issueId,
  clusterId: issueId,
  lane: "error",
  settled: false,
  named: false,
  vector,
  ...rest,
});
const near = (axis, spread) =>
  centreOf([range(0, 32).map((index) => Number(index === axis) + spread * (random.next() - 0.5))]);
const blob = (firstId, count, axis, spread = 0.15) => range(firstId, count).map((id) => point(id, near(axis, spread)));
/** On a circle, so that the similarity of two is the cosine of the angle between them. */
const at = (id, degrees, rest = {}) =>
  point(id, [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)], rest);

function regionOf(points, shift = 0) {
  const links = points.flatMap((own) =>
    points.map((other) => ({
      issueId: own.issueId,
      otherId: other.issueId,
      otherClusterId: other.clusterId,
      otherSettled: other.settled,
      similarity: similarity(own.vector, other.vector) + shift,
    })),
  );
  return {
    points,
    shift,
    links: links.filter((link) => link.issueId !== link.otherId && link.similarity >= LINK_SIMILARITY),
  };
}

describe("findClusters", () => {
  const groupsOf = (points, shift = 0) => sorted(findClusters(regionOf(points, shift)).map(({ issueIds }) => issueIds));
  const inCluster = (clusterId, named = false) => ({ clusterId, settled: true, named });

  test("finds dense groups, and leaves an outlier alone", () => {
    expect(groupsOf([...blob(0, 12, 0), ...blob(20, 7, 1), ...blob(40, 1, 2)])).toEqual([
      range(0, 12),
      range(20, 7),
      [40],
    ]);
  });

  test("keeps unlike points apart, though they are equally dense", () => {
    expect(groupsOf(range(0, 5).flatMap((axis) => blob(axis, 1, axis)))).toEqual([[0], [1], [2], [3], [4]]);
  });

  test("joins a pair, exact copies, and a group that the limit on partitions divided", () => {
    expect(groupsOf(blob(0, 2, 0))).toEqual([[0, 1]]);
    expect(groupsOf([...blob(0, 6, 0, 0), ...blob(6, 6, 1, 0)])).toEqual([range(0, 6), range(6, 6)]);
    expect(groupsOf(blob(0, LARGEST_PARTITION + 20, 0))).toEqual([range(0, LARGEST_PARTITION + 20)]);
  });

  test("does not follow a chain of links to its far end", () => {
    for (const ids of groupsOf(range(0, 18).map((id) => at(id, id * 10))))
      expect((ids.at(-1) - ids[0]) * 10).toBeLessThan(110);
  });

  test("never joins two lanes, or two named clusters", () => {
    expect(groupsOf([at(1, 0), at(2, 0, { lane: "warn" })])).toEqual([[1], [2]]);
    expect(groupsOf([at(1, 0, inCluster(1, true)), at(2, 0, inCluster(2, true))])).toEqual([[1], [2]]);
    expect(groupsOf([at(1, 0, inCluster(1, true)), at(2, 0, inCluster(2))])).toEqual([[1, 2]]);
  });

  test("it takes less to stay together than to join", () => {
    expect(groupsOf([at(1, 0), at(2, 50)])).toEqual([[1], [2]]);
    expect(findClusters(regionOf([at(1, 0, inCluster(1)), at(2, 50, inCluster(1))]))).toEqual([
      { clusterIds: [1], issueIds: [1, 2], changed: false },
    ]);
    expect(groupsOf([at(1, 0, inCluster(1)), at(2, 70, inCluster(1))])).toEqual([[1], [2]]);
  });

  test("an adapter's shift moves the thresholds", () => {
    expect(groupsOf([at(1, 0), at(2, 43)])).toEqual([[1], [2]]);
    expect(groupsOf([at(1, 0), at(2, 43)], 0.05)).toEqual([[1, 2]]);
  });
});

test("a partition is bounded, and loses no issue", () => {
  const links = range(1, 1000).map((id) => ({ issueId: id, otherId: id - 1, similarity: 0.9 }));
  const partitions = partition(
    range(1, 1000).map((id) => at(id, 0)),
    links,
  );
  expect(Math.max(...partitions.map(({ length }) => length))).toBe(LARGEST_PARTITION);
  expect(partitions.flat().map(({ issueId }) => issueId)).toEqual(range(1, 1000));
});

test("the exemplar is nearest the centre by events, and yields only to one clearly nearer", () => {
  const [left, middle, right] = [0, 10, 20].map((degrees) => ({ ...at(0, degrees), count: 1 }));
  expect(exemplarOf([left, middle, right])).toBe(middle);
  expect(exemplarOf([left, middle, right], left)).toBe(left);
  const busy = { ...right, count: 50 };
  expect(exemplarOf([left, middle, busy], left)).toBe(busy);
});

test("an id stays with most of its events, through a merge and a split, unless one is named", () => {
  const claim = (clusterId, count, rest = {}) => ({ clusterId, count, ...rest });
  expect(keepIds([[claim(1, 2), claim(1, 2), claim(2, 50)]])).toEqual([2]);
  expect(keepIds([[claim(1, 1)], [claim(1, 9)]])).toEqual([undefined, 1]);
  expect(keepIds([[claim(8, 1), claim(3, 1)]])).toEqual([3]);
  expect(keepIds([[claim(1, 1, { livesOn: true })], [claim(1, 9)]])).toEqual([1, undefined]);
  expect(keepIds([[claim(1, 50, { livesOn: true }), claim(2, 1, { livesOn: true, named: true })]])).toEqual([2]);
});

test("newcomers that are nearest to each other end in one cluster that still exists", () => {
  expect(joinNearest([4, 3, 2, 1], regionOf([at(1, 80), at(2, 8), at(3, 0), at(4, 3)]))).toEqual([
    { issueId: 4, from: 4, to: 3 },
    { issueId: 2, from: 2, to: 3 },
  ]);
});

test("a newcomer that is near only the edge of a cluster stays alone", () => {
  const cluster = [0, 0, 0, 35].map((degrees, id) => at(id, degrees, { clusterId: 0 }));
  expect(joinNearest([9], regionOf([...cluster, at(9, 70)]))).toEqual([]);
});

test.each([
  ["log", "GET <path> HTTP/<num> 2xx", "info 2xx"],
  ["log", '<ip> - "GET /cart HTTP/<num>" 404 Not Found', "info 4xx"],
  ["log", "POST /api/orders 503 <num> ms", "info 5xx"],
  ["log", "The webhook was answered with 503", "info"],
  ["error", "GET /cart 503", "info"],
])("the %s %j is in the lane %j", (kind, title, lane) => {
  expect(laneOf({ severity: "info", kind, title })).toBe(lane);
});
