import { expect, test } from "vitest";
import { findSlotValues } from "@/lib/grouping/patterns/slot-values";
import { piecesOf } from "./marks";

const marked = (raw: string, pattern: string, headline: string) =>
  piecesOf(raw, headline, findSlotValues(pattern, headline))
    .map(({ text, slot }) => (slot ? `«${text}»` : text))
    .join("");

test("a value is marked in the message, and not where the header has the same", () => {
  expect(marked("10:00:03 [3] 3 jobs left", "<num> jobs left", "3 jobs left")).toBe("10:00:03 [3] «3» jobs left");
});

test("escapes in a JSON line are followed", () => {
  const message = String.raw`open "C:\logs\a" failed 2 times`;
  expect(marked(JSON.stringify({ pid: 2, message }), 'open "<path>" failed <num> times', message)).toBe(
    String.raw`{"pid":2,"message":"open \"«C:\\logs\\a»\" failed «2» times"}`,
  );
});

test("a value in the cause of a stack is marked there", () => {
  const raw = "E Job failed\n\tat a.B.c(B.java:7)\nCaused by: java.io.IOException: disk 7 is full";
  expect(marked(raw, "Job failed: IOException: disk <num> is full", "Job failed: IOException: disk 7 is full")).toBe(
    raw.replace("disk 7", "disk «7»"),
  );
});

test("a line that does not fit stays whole", () => {
  expect(marked("something else", "took <num> ms", "something else")).toBe("something else");
});
