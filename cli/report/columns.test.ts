import { expect, test } from "vitest";
import { fitColumns } from "./columns";

const COLUMNS = [
  { heading: "N", cells: ["7", "1,200"], right: true },
  { heading: "TEXT", cells: ["订单没有找到，请重试", "plain words that go on"], least: 8 },
  { heading: "NONE", cells: ["", ""] },
  { heading: "LAST", cells: ["10:00", "10:01"], dropOrder: 1 },
];

test("text is shortened by its width on the screen, so that wide characters keep the columns aligned", () => {
  expect(fitColumns(COLUMNS, 24)).toEqual([
    "    N  TEXT        LAST",
    "    7  订单没有…   10:00",
    "1,200  plain wor…  10:01",
  ]);
});

test("a column that can be spared goes before the text gets too short", () => {
  expect(fitColumns(COLUMNS, 18)).toEqual(["    N  TEXT", "    7  订单没有找…", "1,200  plain word…"]);
});
