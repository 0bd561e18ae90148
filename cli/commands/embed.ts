import type { Command } from "commander";
import { plural } from "@/lib/text";
import { withData } from "../connect";
import { type CommonFlags, dataCommand, jsonOption, projectOption } from "../options";
import { report } from "../terminal";

export function embedCommand(program: Command): void {
  dataCommand(program, "embed", "Embed every fingerprint and passage that has no vector yet", "embed --project shop")
    .addOption(projectOption("all"))
    .option("--rebuild", "throw away the vectors first")
    .addOption(jsonOption())
    .action(async (flags: CommonFlags & { rebuild?: boolean }) => {
      const result = await withData("embed", flags, (perform) => perform("embed", flags));
      const passages = result.passages > 0 ? ` and ${plural(result.passages, "passage")}` : "";
      report(flags, result, [`Embedded ${plural(result.embedded, "fingerprint")}${passages} with ${result.model}.`]);
    });
}
