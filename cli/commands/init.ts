import type { Command } from "commander";
import { withData } from "../connect";
import { type CommonFlags, dataCommand, jsonOption } from "../options";
import { report } from "../terminal";

async function askPassword(command: Command): Promise<string> {
  if (!process.stdin.isTTY) command.error("error: required option '--password <password>' not specified");
  const { password } = await import("@clack/prompts");
  const answer = await password({ message: "Choose a password of 8 characters or more", output: process.stderr });
  return typeof answer === "string" ? answer : command.error("No account was made.");
}

export function initCommand(program: Command): void {
  dataCommand(
    program,
    "init",
    "Make a user who owns a new organization with one project",
    "init --email you@example.com --project shop",
  )
    .requiredOption("--email <email>", "the address to sign in with")
    .option("--password <password>", "at least 8 characters (default: ask for it)")
    .option("--project <name>", 'the project\'s name (default: "default")')
    .addOption(jsonOption())
    .action(async (flags: CommonFlags & { email: string; password?: string }, command: Command) => {
      const password = flags.password ?? (await askPassword(command));
      const result = await withData("init", flags, (perform) => perform("init", { ...flags, password }));
      report(flags, result, [
        `${flags.email} owns the project "${result.project}". Sign in at ${result.url} while the server runs.`,
        "",
        `DSN             ${result.dsn}`,
        `API token       ${result.token}   (shown only now)`,
        `Webhook URL     ${result.webhook_url}`,
        `Webhook secret  ${result.webhook_secret}`,
      ]);
    });
}
