import { expect, test } from "vitest";
import { duration } from "./words";

test.each([
  [0.2, "<1s"],
  [59.6, "1m"],
  [200, "3m 20s"],
  [3605, "1h"],
  [90_061, "1d 1h"],
])("%d seconds read as %s", (seconds, text) => expect(duration(seconds)).toBe(text));
