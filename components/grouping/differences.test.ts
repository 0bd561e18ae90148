import { expect, test } from "vitest";
import { differencesOf } from "./differences";

const marked = (a, b) =>
  differencesOf(a, b).map((pieces) => pieces.map(({ text, differs }) => (differs ? `[${text}]` : text)).join(""));

test("only the words that the other message lacks are marked", () => {
  expect(marked("order <num>: expired card", "order <num>: insufficient funds")).toEqual([
    "order <num>:[ expired card]",
    "order <num>:[ insufficient funds]",
  ]);
  expect(marked("no name for nil", "no name for nil:NilClass")).toEqual([
    "no name for nil",
    "no name for nil[:NilClass]",
  ]);
  expect(marked("", "boom")).toEqual(["", "[boom]"]);
});

test("a long message is shown whole, and a difference near its end is not lost", () => {
  const start = "word ".repeat(120).trim();
  expect(marked(`${start} left`, `${start} right`)).toEqual([`${start}[ left]`, `${start}[ right]`]);
});
