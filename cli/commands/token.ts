import { type Command, Option } from "commander";
import { TOKEN_SCOPES } from "@/lib/auth/scope";
import { withData } from "../connect";
import { type CommonFlags, countSchema, dataCommand, jsonOption, parsedBy, projectOption } from "../options";
import { report } from "../terminal";

export function tokenCommand(program: Command): void {
  const token = program.command("token").description("Create, list and revoke API tokens");
  const subcommand = (name: string, description: string, example: string) =>
    dataCommand(token, name, description, example).addOption(projectOption()).addOption(jsonOption());

  subcommand("create", "Print a new token, this once", "token create grafana --scopes read")
    .argument("<name>", "what the token is for")
    .addOption(new Option("--scopes <scopes...>", "what it may do").choices(TOKEN_SCOPES).default(["read"]))
    .action(async (name: string, flags: CommonFlags & { scopes: string[] }) => {
      const result = await withData("token", flags, (perform) => perform("tokenCreate", { ...flags, name }));
      report(flags, result, [result.token]);
    });

  subcommand("list", "List a project's tokens", "token list --project shop").action(async (flags: CommonFlags) => {
    const result = await withData("token", flags, (perform) => perform("tokenList", flags));
    const lines = result.tokens.map(
      ({ id, hint, scopes, name }) => `${String(id).padStart(4)}  ${hint}…  ${scopes.join(",").padEnd(12)} ${name}`,
    );
    report(
      flags,
      result,
      lines.length > 0 ? ["  id  token     scopes       name", ...lines] : ["This project has no tokens."],
    );
  });

  subcommand("revoke", "Revoke a token", "token revoke 3")
    .argument("<id>", "its id, from `token list`", parsedBy(countSchema))
    .action(async (id: number, flags: CommonFlags) => {
      report(flags, await withData("token", flags, (perform) => perform("tokenRevoke", { ...flags, id })), [
        `Token ${id} is revoked.`,
      ]);
    });
}
