import type { Command } from "commander";
import { isAppError } from "@/lib/errors";
import { plural } from "@/lib/text";
import { withData } from "../connect";
import { embedAndCluster } from "../group";
import { type CommonFlags, dataCommand, jsonOption, projectOption } from "../options";
import { report, warn } from "../terminal";
import { describeClusters } from "./cluster";

export function demoCommand(program: Command): void {
  dataCommand(program, "demo", "Fill a project with two weeks of errors and logs from a made-up shop", "demo")
    .addOption(projectOption('the first, or a new "Demo shop" when that has real events'))
    .addOption(jsonOption())
    .action((flags: CommonFlags) =>
      withData("demo", flags, async (perform) => {
        const loaded = await perform("demo", flags);
        // The demo is worth seeing without the embedding model too.
        const grouped = await embedAndCluster(perform, loaded.project).catch((error: unknown) =>
          isAppError(error) ? warn(error.message) : Promise.reject(error),
        );
        report(flags, { ...loaded, ...grouped?.clustering.projects[0] }, [
          loaded.stored > 0
            ? `Stored ${plural(loaded.stored, "demo event")} in the project "${loaded.project}".`
            : "The demo events are already there.",
          ...(grouped ? describeClusters(grouped.clustering) : []),
        ]);
      }),
    );
}
