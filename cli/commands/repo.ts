import { resolve } from "node:path";
import type { Command } from "commander";
import { z } from "zod";
import { shortHash } from "@/lib/repository/wording";
import { plural } from "@/lib/text";
import { withData } from "../connect";
import type { ResultOf } from "../operations";
import { type CommonFlags, dataCommand, jsonOption, parsedBy, projectOption } from "../options";
import { report } from "../terminal";

/** Resolved here, since the operation may run in the server, whose working folder is another. */
const pathSchema = z
  .string()
  .min(1, "must not be empty")
  .transform((path) => resolve(path));

function describeLink({ project, repository }: ResultOf<"repoShow">) {
  if (!repository) return [`The project "${project}" has no checkout. Link one with \`sentrylens repo link PATH\`.`];
  const { path, subfolder, head, files } = repository;
  return [
    `The project "${project}" is linked to ${path}.`,
    `HEAD is ${shortHash(head)}, with ${plural(files, "tracked file")}${subfolder ? ` in ${subfolder}/, the only folder that is read` : ""}.`,
    "Anyone who may read the project, viewers and read tokens too, can read this code.",
  ];
}

export function repoCommand(program: Command): void {
  const repo = program.command("repo").description("Link a project to a git checkout that the agent may read");
  const subcommand = (name: string, description: string, example: string) =>
    dataCommand(repo, name, description, example).addOption(projectOption()).addOption(jsonOption());

  subcommand("link", "Let the agent read a checkout's committed files", "repo link ~/code/shop --project shop")
    .argument("<path>", "a git checkout, or the one folder in it that may be read", parsedBy(pathSchema))
    .action(async (path: string, flags: CommonFlags) => {
      const result = await withData("repo", flags, (perform) => perform("repoLink", { ...flags, path }));
      report(flags, result, describeLink(result));
    });

  subcommand("show", "Show the link, and check that it works", "repo show").action(async (flags: CommonFlags) => {
    const result = await withData("repo", flags, (perform) => perform("repoShow", flags));
    report(flags, result, describeLink(result));
  });

  subcommand("unlink", "Remove the link", "repo unlink --project shop").action(async (flags: CommonFlags) => {
    const result = await withData("repo", flags, (perform) => perform("repoUnlink", flags));
    const { project, unlinked } = result;
    report(flags, result, [
      `The project "${project}" ${unlinked ? `is no longer linked to ${unlinked}` : "had no checkout"}.`,
    ]);
  });
}
