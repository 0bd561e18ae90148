import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { type Command, Option } from "commander";
import { rowIdTextSchema } from "@/lib/db/client";
import { DOCUMENT_FORMATS, type DocumentFormat } from "@/lib/documents/document";
import { AppError } from "@/lib/errors";
import { type Source, STANDARD_INPUT } from "@/lib/files/list-files";
import type { Added } from "@/lib/knowledge/add-document";
import { formatCount, plural } from "@/lib/text";
import { withData } from "../connect";
import { type CommonFlags, dataCommand, jsonOption, parsedBy, projectOption } from "../options";
import { withSources } from "../sources";
import { report, warn } from "../terminal";

const PASSED_OVER_NAMED = 5;

type AddFlags = CommonFlags & { title?: string; format?: DocumentFormat };

function checkoutOf(path: string): string | undefined {
  if (existsSync(join(path, ".git"))) return path;
  return dirname(path) === path ? undefined : checkoutOf(dirname(path));
}

/** One file has one name, wherever the command runs and wherever its git checkout is cloned. */
function named({ path, name }: Source, title: string | undefined): Source {
  if (name === STANDARD_INPUT && !title) throw new AppError("invalid_input", "A document from a pipe needs a --title.");
  if (name === STANDARD_INPUT && title) return { path, name: title };
  const checkout = checkoutOf(resolve(path));
  return { path, name: checkout ? relative(dirname(checkout), resolve(path)) : resolve(path) };
}

function describeAdded({ document_id, name, outcome, version, passages, new_passages, notes }: Added): string[] {
  const what = {
    added: `added as document ${document_id}, with ${plural(passages, "passage")}`,
    updated: `now version ${version}, with ${formatCount(new_passages)} of ${plural(passages, "passage")} new`,
    unchanged: "unchanged",
  };
  return [`${name}: ${what[outcome]}`, ...notes.map((note) => `  ${note}`)];
}

async function add(paths: string[], flags: AddFlags): Promise<void> {
  const result = await withSources(paths, (given) => {
    const sources = given.map((source) => named(source, flags.title));
    return withData("docs", flags, (perform) => perform("docsAdd", { ...flags, sources }));
  });
  const { documents, refused, passed_over: others } = result;
  const some = others.slice(0, PASSED_OVER_NAMED).join(", ") + (others.length > PASSED_OVER_NAMED ? ", …" : "");
  report(flags, result, [
    ...documents.flatMap(describeAdded),
    others.length > 0 && `${plural(others.length, "file")} of other kinds passed over: ${some}`,
  ]);
  for (const { name, message } of refused) warn(`${name} was not added. ${message}`);
  if (refused.length > 0) process.exitCode = 1;
}

export function docsCommand(program: Command): void {
  const docs = program
    .command("docs")
    .description("Keep runbooks, postmortems and transcripts where issues and the agent find them");
  const subcommand = (name: string, description: string, example: string) =>
    dataCommand(docs, name, description, example).addOption(projectOption()).addOption(jsonOption());

  subcommand("add", "Add documents, or new versions of them", "docs add runbooks/ postmortem.pdf call.vtt")
    .argument("<paths...>", "files, folders, or - for standard input")
    .option("--title <title>", "for one document, instead of its own")
    .addOption(new Option("--format <format>", "instead of finding it by itself").choices(DOCUMENT_FORMATS))
    .action(add);

  subcommand("list", "List the documents", "docs list").action(async (flags: CommonFlags) => {
    const result = await withData("docs", flags, (perform) => perform("docsList", flags));
    report(flags, result, [
      ...result.documents.map(
        ({ document_id, title, name, version }) => `${document_id}  ${title} (${name}, version ${version})`,
      ),
      result.documents.length === 0 &&
        `The project "${result.project}" has no documents. Add some with \`sentrylens docs add PATH\`.`,
    ]);
  });

  subcommand("remove", "Remove a document with all its versions", "docs remove 12")
    .argument("<id>", "from `docs list`", parsedBy(rowIdTextSchema))
    .action(async (id: number, flags: CommonFlags) => {
      const result = await withData("docs", flags, (perform) => perform("docsRemove", { ...flags, id }));
      report(flags, result, [`Removed ${result.removed}.`]);
    });
}
