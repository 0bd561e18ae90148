import { parse } from "node:path";
import { type Command, Option } from "commander";
import { AppError } from "@/lib/errors";
import { STANDARD_INPUT } from "@/lib/files/list-files";
import { fileNameOf } from "@/lib/files/read-file";
import { type ReadingOptions, readingShape } from "@/lib/tabular/options";
import { formatCount, plural } from "@/lib/text";
import { withData } from "../connect";
import { type CommonFlags, dataCommand, jsonOption, parsedBy, projectOption } from "../options";
import { withSources } from "../sources";
import { report } from "../terminal";

type LoadFlags = CommonFlags &
  ReadingOptions & { name?: string; description?: string; schema?: string; append?: boolean; overwrite?: boolean };

async function load(path: string, flags: LoadFlags): Promise<void> {
  const mode = flags.append ? "append" : flags.overwrite ? "overwrite" : "create";
  const result = await withSources([path], ([source = { path, name: path }]) => {
    if (source.name === STANDARD_INPUT && !flags.name)
      throw new AppError("invalid_input", "A table from a pipe needs a --name.");
    const name = flags.name ?? parse(fileNameOf(source.name)).name;
    return withData("table", flags, (perform) => perform("tableLoad", { ...flags, name, mode, source }));
  });
  const { name, columns, added, row_count, notes } = result;
  report(flags, result, [
    `Loaded ${plural(added, "row")} into ${name}${row_count > added ? `, which now has ${formatCount(row_count)}` : ""}.`,
    ...columns.map((column) => `  ${column.name}: ${column.type}`),
    ...notes,
  ]);
}

export function tableCommand(program: Command): void {
  const table = program.command("table").description("Keep tables of your own, to query and join in Explore");
  const subcommand = (name: string, description: string, example: string) =>
    dataCommand(table, name, description, example).addOption(projectOption()).addOption(jsonOption());
  const choice = (name: "format" | "dates" | "decimal" | "delimiter", description: string) =>
    new Option(`--${name} <${name}>`, description).choices(readingShape[name].unwrap().options);

  subcommand("load", "Load CSV, JSON lines or Parquet as a table", 'table load owners.csv --schema "zip: string"')
    .argument("<file>", "or - for standard input")
    .option("--name <name>", "of the table (default: the file's)")
    .option("--description <text>", "what it holds")
    .addOption(new Option("--append", "add the rows to the table of that name").conflicts("overwrite"))
    .option("--overwrite", "replace the table of that name")
    .option("--schema <columns>", "the types of some columns or all, instead of inferring them")
    .addOption(choice("format", "instead of finding it by itself"))
    .addOption(choice("dates", "how to read 01/02/2026"))
    .addOption(choice("decimal", "the decimal mark, for 1.234 and 1,234"))
    .option("--timezone <zone>", "of times that name none (default: UTC)", parsedBy(readingShape.timezone))
    .addOption(choice("delimiter", "of CSV, instead of finding it by itself"))
    .option("--header <line>", "the line of CSV that names the columns, or 0 for none", parsedBy(readingShape.header))
    .action(load);

  subcommand("drop", "Remove a table with its rows, or a view", "table drop owners")
    .argument("<name>")
    .action(async (name: string, flags: CommonFlags) => {
      const result = await withData("table", flags, (perform) => perform("tableDrop", { ...flags, name }));
      report(flags, result, [`Dropped the ${result.kind} ${result.name}.`]);
    });
}
