import { expect, test } from "vitest";
import { boundsOf } from "@/lib/clustering/map/spots";
import { boxOf, overlap, placeLabels } from "./place-labels";
import { dotAt, fitted, isWithin, onScreen } from "./view";

const size = { width: 1000, height: 700 };
const dots = Array.from({ length: 300 }, (_, index) => ({
  x: 8 * Math.sqrt(index) * Math.cos(index * 2.4),
  y: 8 * Math.sqrt(index) * Math.sin(index * 2.4),
  radius: 1,
  score: 300 - index,
  clusterId: index,
  clusterLabel: "timeout ".repeat(1 + (index % 9)),
}));
const whole = fitted(boundsOf(dots), size);
const close = { ...whole, scale: whole.scale * 5 };

test.each([whole, close])("labels stay on the screen and off each other, and the first cluster has one", (view) => {
  const labels = placeLabels(dots, view, size);
  const boxes = labels.map((label) => boxOf(label, view));
  const screen = { left: 0, top: 0, right: size.width, bottom: size.height };
  expect(labels[0].clusterId).toBe(0);
  expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b) > 0))).toEqual([]);
  for (const box of boxes) expect(overlap(box, screen)).toBeCloseTo(overlap(box, box));
});

test("zooming in labels more of the clusters that stay in view", () => {
  const staying = (view) =>
    placeLabels(dots, view, size).filter(({ clusterId }) => isWithin(onScreen(dots[clusterId], close), size));
  expect(staying(close).length).toBeGreaterThan(staying(whole).length);
});

test("a pointer finds the dot that it nearly touches, and none from afar", () => {
  const { x, y, radius } = onScreen(dots[3], close);
  expect(dotAt({ x: x + radius + 5, y }, dots, close)).toBe(dots[3]);
  expect(dotAt({ x: x + radius + 15, y }, dots, close)).toBeUndefined();
});
