import { expect, test } from "vitest";
import { markdownText } from "@/lib/markdown";
import { alignedTable, withoutMarkdown } from "./plain-text";

test("a table fits the terminal by shortening text, never an id", () => {
  const table_schema = [
    { name: "error_id", type: "string" },
    { name: "count", type: "integer" },
    { name: "message", type: "string" },
    { name: "score", type: "float" },
  ];
  const rows = [{ error_id: "0123456789abcdef", count: 7, message: "no space\nleft on the device", score: null }];
  expect(alignedTable({ table_schema, rows }, 40).split("\n")).toEqual([
    "error_id          count  message",
    "0123456789abcdef      7  no space left …",
  ]);
  expect(alignedTable({ table_schema, rows }, 30).split("\n")).toEqual([
    "error_id          count",
    "0123456789abcdef      7",
  ]);
});

test("a table that is cut says how many rows there are", () => {
  const table = { table_schema: [{ name: "count", type: "integer" }], rows: [{ count: 7 }], total_result_count: 1200 };
  expect(alignedTable(table, 40)).toBe("count\n    7\n1 of 1,200 rows.");
});

test("emphasis goes, and an event's own marks stay", () => {
  expect(withoutMarkdown(`**${markdownText("*url.Error: `a` <b> C:\\tmp")}**`)).toBe("*url.Error: `a` <b> C:\\tmp");
});

test("code keeps its stars and backslashes, and loses its fence", () => {
  const markdown = "**Run** `rm *.tmp`, 2 \\* 3:\n\n> ```sql\n> SELECT count(*) \\g\n> ```";
  expect(withoutMarkdown(markdown)).toBe("Run rm *.tmp, 2 * 3:\n\n  SELECT count(*) \\g");
});
