import type { Command } from "commander";
import { AppError } from "@/lib/errors";
import { readSettings } from "@/lib/settings";
import { type CommonFlags, dataCommand } from "../options";

export function workerCommand(program: Command): void {
  dataCommand(program, "worker", "Run only the jobs, on the PostgreSQL in DATABASE_URL", "worker").action(
    async (flags: CommonFlags) => {
      const settings = readSettings(flags);
      if (!settings.databaseUrl)
        throw new AppError(
          "invalid_input",
          "A worker needs DATABASE_URL. On the embedded database, `sentrylens serve` runs the jobs itself.",
        );
      await (await import("../server")).work(settings);
    },
  );
}
