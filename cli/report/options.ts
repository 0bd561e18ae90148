import { type Command, Option } from "commander";
import { z } from "zod";
import { createClock } from "@/lib/formats/time/clock";
import { MOMENT_ADVICE, readTime } from "@/lib/formats/time/moment";
import { SEVERITIES, type Severity } from "@/lib/grouping/severity";
import type { Filter } from "@/lib/triage/triage";
import { countSchema, jsonOption, parsedBy } from "../options";

const OUTPUTS = ["table", "json", "csv", "md"] as const;

export interface ReportFlags {
  output: (typeof OUTPUTS)[number];
  json?: boolean;
  out?: string;
  assignments?: boolean;
  top?: number;
  severity?: Severity;
  service?: string;
  since?: string;
  until?: string;
  timezone?: string;
}

const momentSchema = z.string().refine(readTime, MOMENT_ADVICE);

/** What `triage` and `export` have in common. */
export function withReportOptions(command: Command): Command {
  return command
    .addOption(new Option("--severity <lowest>", "only this severity and above").choices(SEVERITIES))
    .option("--service <name>", "only this service")
    .option("--since <time>", "from this time on: ISO 8601, or a span back from now such as 1h", parsedBy(momentSchema))
    .option("--until <time>", "up to this time, likewise", parsedBy(momentSchema))
    .option(
      "--top <count>",
      "how many issues (default: 10 in a table, 50 in Markdown, else all)",
      parsedBy(countSchema),
    )
    .addOption(new Option("-o, --output <format>", "what to print").choices(OUTPUTS).default("table"))
    .addOption(jsonOption().implies({ output: "json" }))
    .option("--assignments", "with json, add each record's issue; with csv, print those instead of the issues")
    .option("--out <dir>", "also write issues.csv, clusters.csv, assignments.csv and report.md to this folder")
    .hook("preAction", (self) => {
      const { assignments, output } = self.opts<ReportFlags>();
      if (assignments && output !== "json" && output !== "csv")
        self.error("error: --assignments needs --output json or csv");
    });
}

export function filterOf({ severity, service, since, until, timezone }: ReportFlags): Filter {
  const timeOf = (text?: string) => (text ? readTime(text, createClock({ zone: timezone })) : undefined);
  return { severity, service, since: timeOf(since), until: timeOf(until) };
}
