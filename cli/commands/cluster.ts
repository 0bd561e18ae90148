import type { Command } from "commander";
import { formatCount, oneLine, plural, shorten } from "@/lib/text";
import { withData } from "../connect";
import type { ResultOf } from "../operations";
import { type CommonFlags, dataCommand, jsonOption, projectOption } from "../options";
import { report, terminalWidth } from "../terminal";

export function describeClusters({ projects }: ResultOf<"cluster">): string[] {
  const row = (id: string, size: string, label: string) =>
    shorten(`${id.padStart(9)} ${size.padStart(8)}  ${oneLine(label)}`, terminalWidth());
  return projects.flatMap(({ project, issues, total_clusters, noise_points, largest }) => [
    `The project "${project}" has ${plural(total_clusters, "cluster")} and ${plural(noise_points, "event")} of noise, after clustering ${plural(issues, "issue")}.`,
    ...(largest.length > 0 ? ["", row("cluster", "events", "label")] : []),
    ...largest.map(({ cluster_id, size, label }) => row(String(cluster_id), formatCount(size), label)),
  ]);
}

export function clusterCommand(program: Command): void {
  dataCommand(program, "cluster", "Cluster all embedded issues again; clusters keep their ids", "cluster --json")
    .addOption(projectOption("all"))
    .addOption(jsonOption())
    .action(async (flags: CommonFlags) => {
      const result = await withData("cluster", flags, (perform) => perform("cluster", flags));
      report(
        flags,
        result,
        result.projects.length > 0
          ? describeClusters(result)
          : ["There is nothing to cluster. Run `sentrylens import` first."],
      );
    });
}
