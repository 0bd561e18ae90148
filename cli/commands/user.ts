import { Argument, type Command, Option } from "commander";
import { ROLES } from "@/lib/auth/scope";
import { withData } from "../connect";
import { type CommonFlags, dataCommand, jsonOption, projectOption } from "../options";
import { report } from "../terminal";

type Flags = CommonFlags & { password?: string };

export function userCommand(program: Command): void {
  const user = program
    .command("user")
    .description("Manage the people of a project's organization, and reset passwords");
  const subcommand = (name: string, description: string, example: string) =>
    dataCommand(user, name, description, example).addOption(jsonOption());

  subcommand("list", "List the members and their roles", "user list --project shop")
    .addOption(projectOption())
    .action(async (flags: Flags) => {
      const result = await withData("user", flags, (perform) => perform("userList", flags));
      const lines = result.users.map(({ role, email }) => `${role.padEnd(8)}${email}`);
      report(flags, result, lines.length > 0 ? lines : ["There is no account yet. Make one with `sentrylens init`."]);
    });

  subcommand(
    "add",
    "Print a link that invites someone, or with --password add them at once",
    "user add oncall@example.com --role admin",
  )
    .argument("<email>", "their address")
    .addOption(new Option("--role <role>", "what they may do").choices(ROLES).default("member"))
    .option("--password <password>", "at least 8 characters")
    .addOption(projectOption())
    .action(async (email: string, flags: Flags & { role: string }) => {
      const result = await withData("user", flags, (perform) => perform("userAdd", { ...flags, email }));
      report(flags, result, [result.invitation_url ?? `${email} is added as ${flags.role}.`]);
    });

  subcommand("role", "Change a member's role", "user role oncall@example.com viewer")
    .argument("<email>", "their address")
    .addArgument(new Argument("<role>", "what they may do").choices(ROLES))
    .addOption(projectOption())
    .action(async (email: string, role: string, flags: Flags) => {
      report(flags, await withData("user", flags, (perform) => perform("userRole", { ...flags, email, role })), [
        `${email} is ${role} now.`,
      ]);
    });

  subcommand("remove", "Take someone out of the organization", "user remove oncall@example.com")
    .argument("<email>", "their address")
    .addOption(projectOption())
    .action(async (email: string, flags: Flags) => {
      report(flags, await withData("user", flags, (perform) => perform("userRemove", { ...flags, email })), [
        `${email} is removed.`,
      ]);
    });

  subcommand(
    "reset-password",
    "Print a link that sets a new password within an hour, or with --password set it",
    "user reset-password you@example.com",
  )
    .argument("<email>", "the account's address")
    .option("--password <password>", "at least 8 characters")
    .action(async (email: string, flags: Flags) => {
      const result = await withData("user", flags, (perform) => perform("userPassword", { ...flags, email }));
      report(flags, result, [result.reset_url ?? `${email} has a new password, and is signed out everywhere.`]);
    });
}
