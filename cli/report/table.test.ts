import { expect, test } from "vitest";
import { logLine, triageLines } from "@/testing/logs";
import { reportAsTable } from "./table";

test("in a narrow terminal the exemplar gets a line of its own, and no column is lost", async () => {
  const lines = [0, 60].map((seconds) =>
    logLine(seconds, "ERROR", "The ledger is out of balance, and nobody knows why", "billing"),
  );
  expect(reportAsTable(await triageLines(lines), {}, 80).slice(0, 3)).toEqual([
    "SEVERITY  COUNT  TREND         SERVICE  FIRST     LAST",
    "error         2  █··········█  billing  10:00:00  10:01:00",
    "  The ledger is out of balance, and nobody knows why",
  ]);
});
