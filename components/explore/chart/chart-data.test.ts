import { expect, test } from "vitest";
import { chartData, suggestedAxes } from "./chart-data";

function resultOf(types, ...rows) {
  const table_schema = Object.entries(types).map(([name, type]) => ({ name, type }));
  return {
    table_schema,
    rows: rows.map((row) => Object.fromEntries(table_schema.map(({ name }, at) => [name, row[at]]))),
  };
}

test("counts over time are split by their label, and a quiet day is a gap", () => {
  const result = resultOf(
    { day: "date", service: "string", events: "integer" },
    ["2026-03-04", "mailer", 1],
    ["2026-03-01", "mailer", 2],
    ["2026-03-01", "checkout", 7],
    ["2026-03-02", "checkout", 3],
  );
  const axes = suggestedAxes(result);
  expect(axes).toEqual({ x: "day", y: "events", split: "service" });
  expect(chartData(result, axes).bars.map(({ values }) => values)).toEqual([[7, 2], [3, null], [], [null, 1]]);
});

test("an id is no quantity, and a label only for want of another", () => {
  const types = { issue_id: "integer", title: "string" };
  expect(suggestedAxes(resultOf(types, [1, "a"]))).toBeUndefined();
  const scored = resultOf({ ...types, score: "double" }, [1, "a", 0.5], [2, "b", 0.2]);
  expect(suggestedAxes(scored)).toEqual({ x: "title", y: "score" });
});

test("rows with the same label are not added up where an id tells them apart", () => {
  const scored = resultOf({ issue_id: "integer", title: "string", score: "double" }, [1, "a", 0.5], [2, "a", 0.2]);
  const { points, notes } = chartData(scored, suggestedAxes(scored));
  expect(points.map(({ label, values }) => [label, ...values])).toEqual([
    ["a (1)", 0.5],
    ["a (2)", 0.2],
  ]);
  expect(notes).toEqual([]);
});

test("what is added up or left out is said", () => {
  const result = resultOf(
    { team: "string", share: "double" },
    ["a", 1],
    ["a", 2],
    [null, 4],
    ["b", "NaN"],
    ["c", null],
  );
  const { points, notes } = chartData(result, { x: "team", y: "share" });
  expect(points.map(({ label, values }) => [label, ...values])).toEqual([
    ["a", 3],
    ["(null)", 4],
  ]);
  expect(notes).toEqual([expect.stringContaining("left out: 2"), "Rows with the same team are added up."]);
});

test("the smallest of many series are one if they are counts, and are left out if not", () => {
  const rows = [1, 2, 3, 4, 5, 6, 7, 8].map((size) => ["2026-03-01", `service ${size}`, size]);
  const drawn = (type) =>
    chartData(resultOf({ x: "date", split: "string", y: type }, ...rows), { x: "x", y: "y", split: "split" });
  expect(drawn("integer")).toMatchObject({ points: [{ values: [8, 7, 6, 5, 4, 3, 3] }], notes: [] });
  expect(drawn("decimal")).toEqual(drawn("integer"));
  expect(drawn("double").notes).toEqual(["Only the 6 largest of 8 values of split are drawn."]);
});
