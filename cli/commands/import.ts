import { type Command, Option } from "commander";
import { z } from "zod";
import { PASSED_OVER } from "@/lib/files/list-files";
import { formatCount, percent, plural } from "@/lib/text";
import { withData } from "../connect";
import type { ResultOf } from "../operations";
import { type CommonFlags, dataCommand, jsonOption, parsedBy, projectOption } from "../options";
import { type ReadingFlags, rulesOf, withReadingOptions } from "../rule-options";
import { withSources } from "../sources";
import { report, warn } from "../terminal";

const SHARE_ADVICE = "must be a share such as 0.25 or 25%";
const shareSchema = z
  .string()
  .regex(/^\d*\.?\d+%?$/, SHARE_ADVICE)
  .transform((text) => Number.parseFloat(text) / (text.endsWith("%") ? 100 : 1))
  .refine((share) => share <= 1, SHARE_ADVICE);

export const maxInvalidOption = () =>
  new Option("--max-invalid <share>", "store nothing when more than this share of the records is bad")
    .argParser(parsedBy(shareSchema))
    .default(0.1, "10%");

export function describeImport(result: ResultOf<"import">) {
  const { records, files, stored, duplicates, invalid, stacks_truncated, read_as_windows_1252, files_passed_over } =
    result;
  return [
    `Read ${plural(records, "record")} from ${plural(files, "file")} into the project "${result.project}".`,
    `  ${formatCount(stored)} stored, with ${plural(result.new_issues, "new issue")}`,
    duplicates > 0 && `  ${formatCount(duplicates)} already there`,
    invalid > 0 && `  ${formatCount(invalid)} bad and skipped`,
    result.rejected > 0 &&
      `  ${formatCount(result.rejected)} not understood and kept as raw records: coverage ${percent(result.parsed / (result.parsed + result.rejected))}`,
    result.lines_cut > 0 && `  ${plural(result.lines_cut, "over-long line")} cut`,
    stacks_truncated > 0 && `  ${plural(stacks_truncated, "stack")} truncated, and marked so`,
    read_as_windows_1252 > 0 &&
      `  ${formatCount(read_as_windows_1252)} not in UTF-8, read as Windows-1252 (see --encoding)`,
    files_passed_over > 0 && `  ${plural(files_passed_over, "other file")} passed over: ${PASSED_OVER}`,
  ];
}

export type ImportFlags = CommonFlags & ReadingFlags & { maxInvalid: number };

export function importCommand(program: Command): void {
  withReadingOptions(dataCommand(program, "import", "Store logs or errors", "import app.log errors.jsonl.gz problems/"))
    .alias("ingest")
    .argument("<paths...>", "files, folders, or - for standard input")
    .option("-f, --follow", "go on to store what is written to the files, across rotation, until Ctrl-C")
    .addOption(projectOption())
    .addOption(maxInvalidOption())
    .addOption(jsonOption())
    .action(async (paths: string[], flags: ImportFlags & { follow?: boolean }) => {
      const rules = rulesOf(flags);
      if (flags.follow) warn("Following. Ctrl-C stops.");
      const result = await withSources(
        paths,
        (sources) => withData("import", flags, (perform) => perform("import", { ...flags, sources, rules })),
        flags.follow,
      );
      report(flags, result, describeImport(result));
    });
}
