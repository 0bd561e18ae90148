import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { z } from "zod";
import { fitColumns } from "@/cli/report/columns";
import { cli } from "@/testing/product";
import type { LabelledLog } from "./labelled-logs";
import { groupingAccuracy } from "./score";

const outputSchema = z.object({
  coverage: z.object({ records: z.number(), parsed: z.number() }),
  assignments: z.array(z.object({ line: z.number(), pattern: z.string() })),
});

/** The pattern of each line. A line that was joined to the record above it has that record's. */
async function mine(lines: string[]) {
  const { status, stdout, stderr } = await cli(["triage", "-", "--json", "--assignments"], { input: lines.join("\n") });
  if (status !== 0) throw new Error(stderr);
  const { coverage, assignments } = outputSchema.parse(JSON.parse(stdout));
  const patternAt = new Map(assignments.map(({ line, pattern }) => [line, pattern]));
  let above: string | undefined;
  const patterns = lines.map((_, index) => (above = patternAt.get(index + 1) ?? above));
  return { patterns, coverage: coverage.parsed / coverage.records };
}

async function score({ name, path, labels }: LabelledLog) {
  const lines = readFileSync(path, "utf8").split(/\r?\n/);
  const rows = labels.map(({ line, label }) => ({
    line,
    label,
    text: lines[line - 1] ?? "",
    lot: hash("sha1", String(line)),
  }));
  const truth = rows.map(({ label }) => label);
  const { patterns, coverage } = await mine(lines);
  const found = rows.map(({ line }) => patterns[line - 1]);
  const shuffled = rows.toSorted((a, b) => (a.lot < b.lot ? -1 : 1));
  return {
    name,
    accuracy: groupingAccuracy(truth, found),
    shuffled: groupingAccuracy(
      shuffled.map(({ label }) => label),
      (await mine(shuffled.map(({ text }) => text))).patterns,
    ),
    baseline: groupingAccuracy(
      truth,
      rows.map(({ text }) => text.replace(/\S*\d\S*/g, "*")),
    ),
    coverage,
    patterns: new Set(found).size,
    labels: new Set(truth).size,
  };
}

export async function scoreLogs(logs: LabelledLog[]) {
  const sets: Awaited<ReturnType<typeof score>>[] = [];
  for (const log of logs) {
    console.error(`Scoring ${log.name}`);
    sets.push(await score(log));
  }
  const SHARES = ["accuracy", "shuffled", "baseline", "coverage"] as const;
  const summary = (of: (values: number[]) => number) =>
    Object.fromEntries(SHARES.map((share) => [share, of(sets.map((set) => set[share]))]));
  const mean = summary((values) => values.reduce((sum, value) => sum + value) / values.length);
  const worst = summary((values) => Math.min(...values));

  const table = [
    { heading: "set", cells: [...sets.map(({ name }) => name), "mean", "worst"] },
    ...SHARES.map((share) => ({
      heading: share,
      right: true,
      cells: [...sets, mean, worst].map((row) => row[share]?.toFixed(3) ?? ""),
    })),
    { heading: "mined/true", right: true, cells: sets.map(({ patterns, labels }) => `${patterns}/${labels}`) },
  ];
  const legend = "\nshuffled: the same lines in another order. baseline: masking every word that holds a digit.";
  return { figures: { sets, mean, worst }, lines: [...fitColumns(table, 120), legend] };
}
