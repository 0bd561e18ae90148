import type { Command } from "commander";
import { plural } from "@/lib/text";
import { withData } from "../connect";
import { countSchema, dataCommand, jsonOption, parsedBy, projectOption } from "../options";
import { rulesOf, withReadingOptions } from "../rule-options";
import { withSources } from "../sources";
import { report } from "../terminal";
import { describeClusters } from "./cluster";
import { describeImport, type ImportFlags, maxInvalidOption } from "./import";

export function pipelineCommand(program: Command): void {
  withReadingOptions(
    dataCommand(
      program,
      "pipeline",
      "Import, embed and cluster, then print a summary",
      "pipeline -i problems/ -n 1000",
    ),
  )
    .requiredOption("-i, --input <paths...>", "files, folders, or - for standard input")
    .option("-n, --count <count>", "stop after this many good records", parsedBy(countSchema))
    .addOption(projectOption())
    .addOption(maxInvalidOption())
    .addOption(jsonOption())
    .action((flags: ImportFlags & { input: string[]; count?: number }) =>
      withSources(flags.input, (sources) =>
        withData("pipeline", flags, async (perform) => {
          const input = { ...flags, sources, rules: rulesOf(flags), limit: flags.count };
          const { imported, embedded, clustering } = await perform("pipeline", input);
          const seconds = Number(process.uptime().toFixed(1));
          report(flags, { ...imported, embedded, ...clustering, seconds }, [
            ...describeImport(imported),
            `Embedded ${plural(embedded, "fingerprint")}. It all took ${seconds} s.`,
            ...describeClusters({ projects: [clustering] }),
          ]);
        }),
      ),
    );
}
