import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { AppError, messageOf } from "@/lib/errors";
import { clustersOf, type Report } from "@/lib/triage/report";
import { inert, printAll, terminalWidth, warn } from "../terminal";
import { assignmentsAsCsv, clustersAsCsv, issuesAsCsv, type Pages, reportAsJson } from "./data";
import { reportAsMarkdown } from "./markdown";
import type { ReportFlags } from "./options";
import { reportAsTable } from "./table";

type Texts = AsyncIterable<string> | string[];

function printed(report: Report, assignments: () => Pages, flags: ReportFlags): Texts {
  const { output, top } = flags;
  const listed = { ...report, issues: report.issues.slice(0, top), clusters: report.clusters?.slice(0, top) };
  switch (output) {
    case "table":
      return reportAsTable(report, flags, terminalWidth()).map((line) => `${line}\n`);
    case "md":
      return [reportAsMarkdown(report, flags)];
    case "json":
      return reportAsJson(listed, flags.assignments ? assignments() : undefined);
    case "csv":
      return flags.assignments ? assignmentsAsCsv(assignments()) : [issuesAsCsv(listed.issues)];
  }
}

/** A file is as likely to be shown in a terminal as the output is. */
async function* allInert(texts: Texts) {
  for await (const text of texts) yield inert(text);
}

async function writeFolder(folder: string, files: Record<string, Texts>): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    for (const [name, texts] of Object.entries(files)) await writeFile(join(folder, name), allInert(texts));
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new AppError("invalid_input", `Cannot write to ${folder}: ${messageOf(error)}. Name another folder.`);
  }
  warn(`Wrote ${Object.keys(files).join(", ")} to ${folder}.`);
}

/** Prints a report, and writes its files, as the flags ask. */
export async function deliver(report: Report, assignments: () => Pages, flags: ReportFlags): Promise<void> {
  await printAll(printed(report, assignments, flags));
  if (!flags.out) return;
  await writeFolder(flags.out, {
    "issues.csv": [issuesAsCsv(report.issues)],
    "clusters.csv": [clustersAsCsv(report.clusters ?? clustersOf(report.issues))],
    "assignments.csv": assignmentsAsCsv(assignments()),
    "report.md": [reportAsMarkdown(report, flags)],
  });
}
