import type { Command } from "commander";
import { readSettings } from "@/lib/settings";
import { plural } from "@/lib/text";
import { type CommonFlags, dataCommand, jsonOption } from "../options";
import { stopping } from "../stopping";
import { report, showProgress } from "../terminal";

export function moveCommand(program: Command): void {
  const description = "Copy the embedded database to an empty PostgreSQL database, and verify it";
  dataCommand(program, "move", description, "move --to postgresql://lens@db.example.com/sentrylens")
    .option("--to <url>", "the target (default: DATABASE_URL); PGPASSWORD may hold its password")
    .addOption(jsonOption())
    .action(async (flags: CommonFlags & { to?: string }, command: Command) => {
      const { dataDir, databaseUrl } = readSettings(flags);
      const url = flags.to ?? databaseUrl ?? "";
      // Not left to the option's parser, whose message would repeat the password.
      if (!/^postgres(ql)?:\/\//.test(url))
        command.error("error: --to needs an address that starts with postgresql://");
      const { moveToPostgres } = await import("@/lib/db/move");
      const moved = await moveToPostgres(dataDir, url, { onProgress: showProgress, signal: stopping });
      report(flags, moved, [
        `Moved ${plural(moved.rows, "row")} in ${plural(moved.tables.length, "table")}. Each table's count and checksum match.`,
        `Set DATABASE_URL to the target, and start SentryLens. ${dataDir} is as it was; delete it when you no longer need it.`,
      ]);
    });
}
