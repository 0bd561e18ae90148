import { type Command, Option } from "commander";
import { withReportOptions } from "../report/options";
import { withReadingOptions } from "../rule-options";
import { runTriage, type TriageFlags } from "../triage/run";

const EXAMPLES = `
Examples:
  sentrylens triage app.log
  kubectl logs deploy/api | sentrylens triage - --severity warn
  sentrylens triage new.log --baseline old.log --fail-on new-error`;

export function triageCommand(program: Command): void {
  const command = program
    .command("triage")
    .description("Group logs or errors into a ranked list, with no server, database or account")
    .argument("<paths...>", "files, folders, or - for standard input")
    .option(
      "--baseline <path>",
      "show only what is new or has grown since this file or folder (may be repeated)",
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .addOption(
      new Option(
        "--fail-on <what>",
        "exit with 1 if there is a new error, or any error, among the issues found",
      ).choices(["new-error", "error"]),
    )
    .option("--cluster", "add clusters by meaning, which loads the embedding model")
    .addHelpText("after", EXAMPLES)
    .action((paths: string[], flags: TriageFlags) => runTriage(paths, flags));
  withReadingOptions(withReportOptions(command));
}
