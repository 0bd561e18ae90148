import { describe, expect, test } from "vitest";
import { seededRandom } from "@/lib/demo/random";
import { findClusters } from "./find-clusters";
import { joinNearest } from "./join-nearest";
import { keepIds } from "./keep-ids";
import { labelsOf, namesWithinCluster, sharedTitle } from "./labels";
import { regionsToCluster } from "./partition";
import { LARGEST_PARTITION } from "./thresholds";
import { centreOf } from "./vectors";

const sorted = (lists) => lists.map((list) => list.toSorted((a, b) => a - b)).sort((a, b) => a[0] - b[0]);
const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);

describe("findClusters", () => {
  const random = seededRandom(12_345);
  const near = (axis, spread) =>
    centreOf([range(0, 32).map((index) => Number(index === axis) + spread * (random.next() - 0.5))]);
  const blob = (firstId, count, axis, spread = 0.15) =>
    range(firstId, count).map((issueId) => ({ issueId, severity: "error", count: 1, vector: near(axis, spread) }));
  const groupsOf = (...partitions) => sorted(findClusters(partitions).map(({ issueIds }) => issueIds));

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
    expect(groupsOf(blob(0, 5, 0), blob(5, 5, 0))).toEqual([range(0, 10)]);
  });

  test("weighs the centre by events", () => {
    const [rare, common] = blob(0, 2, 0);
    expect(findClusters([[rare, { ...common, count: 5 }]])[0].exemplarId).toBe(1);
    expect(findClusters([[{ ...rare, count: 5 }, common]])[0].exemplarId).toBe(0);
  });

  test("takes the point nearest the centre as the exemplar", () => {
    expect(findClusters([[...blob(0, 9, 0), ...blob(9, 1, 0, 0)]]).map(({ exemplarId }) => exemplarId)).toEqual([9]);
  });
});

describe("regionsToCluster", () => {
  const node = (id, neighbourIds = [], rest = {}) => ({
    issueId: id,
    fingerprintId: id,
    clusterId: id,
    severity: "error",
    clustered: true,
    neighbourIds,
    neighbourSimilarities: neighbourIds.map(() => 0.9),
    ...rest,
  });

  test("takes only what a new issue can affect: its neighbours, and all that share a cluster with them", () => {
    const nodes = [node(1), node(2, [1], { clustered: false }), node(3, [], { clusterId: 1 }), node(4), node(5, [4])];
    expect(regionsToCluster({ nodes, everything: false })).toEqual([[[1, 2], [3]]]);
  });

  test("never links two severities", () => {
    expect(regionsToCluster({ nodes: [node(1), node(2, [1], { severity: "warn" })], everything: true })).toEqual([
      [[1]],
      [[2]],
    ]);
  });

  test("bounds a partition, and loses no issue", () => {
    const partitions = regionsToCluster({
      nodes: range(1, 1000).map((id) => node(id, [id - 1])),
      everything: true,
    }).flat();
    expect(Math.max(...partitions.map(({ length }) => length))).toBe(LARGEST_PARTITION);
    expect(partitions.flat()).toEqual(range(1, 1000));
  });
});

test("an id stays with most of its events, through a merge and a split", () => {
  const member = (clusterId, count) => ({ clusterId, count });
  expect(keepIds([[member(1, 2), member(1, 2), member(2, 50)]])).toEqual([2]);
  expect(keepIds([[member(1, 1)], [member(1, 9)]])).toEqual([undefined, 1]);
  expect(keepIds([[member(8, 1), member(3, 1)]])).toEqual([3]);
});

test("newcomers that are nearest to each other end in one cluster that still exists", () => {
  const newcomer = (id, nearestClusterId, similarity = 0.9) => ({
    issueId: id,
    clusterId: id,
    nearestClusterId,
    similarity,
  });
  const moves = joinNearest([newcomer(4, 3), newcomer(3, 4), newcomer(2, 4), newcomer(1, 3, 0.7)]);
  expect(moves).toEqual([
    { issueId: 4, from: 4, to: 3 },
    { issueId: 2, from: 2, to: 3 },
  ]);
});

test("a title claims no more than most events share", () => {
  const members = [
    { title: "Declined: card was refused: expired", count: 5 },
    { title: "Declined: card was refused: no funds", count: 5 },
  ];
  expect(sharedTitle(members[0].title, members)).toBe("Declined: card was refused…");
  expect(sharedTitle(members[0].title, [members[0], { ...members[1], count: 1 }])).toBe(members[0].title);
});

test("clusters of one title are told apart by service or by frame", () => {
  const exemplar = (title, service, ...places) => ({ title, service, places });
  expect(
    labelsOf([
      exemplar("A", "cart", "get"),
      exemplar("A", "mail", "get", "send"),
      exemplar("A", "mail", "get", "retry"),
      exemplar("B", "cart", "get"),
    ]),
  ).toEqual(["A, of cart", "A, via send", "A, via retry", "B"]);
});

test("within a cluster, an issue's name begins with what sets it apart", () => {
  const issue = (title, ...places) => ({ title, service: null, places });
  expect(namesWithinCluster([issue("E: no answer to charge"), issue("E: no answer to refund")])).toEqual([
    "…charge",
    "…refund",
  ]);
  expect(namesWithinCluster([issue("E: gone", "get", "a"), issue("E: gone", "get", "b")])).toEqual([
    "via a · E: gone",
    "via b · E: gone",
  ]);
});
