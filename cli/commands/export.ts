import type { Command } from "commander";
import type { Cursor } from "@/lib/queries/page-assignments";
import { withData } from "../connect";
import type { ResultOf } from "../operations";
import { type CommonFlags, dataCommand, projectOption } from "../options";
import { deliver } from "../report/deliver";
import { filterOf, type ReportFlags, withReportOptions } from "../report/options";
import { timezoneOption } from "../rule-options";
import { stopping } from "../stopping";
import { showProgress } from "../terminal";

export function exportCommand(program: Command): void {
  withReportOptions(
    dataCommand(program, "export", "Write what `triage` writes, from stored data", "export --since 24h --out report/"),
  )
    .addOption(timezoneOption("for the times that you give and see"))
    .addOption(projectOption())
    .action((flags: CommonFlags & ReportFlags) =>
      withData("export", flags, async (perform) => {
        const { severity, ...rest } = filterOf(flags);
        const filter = { ...rest, severityFloor: severity };
        const { project, report } = await perform("exportReport", { ...filter, project: flags.project });
        const total = report.issues.reduce((sum, { count }) => sum + count, 0);

        async function* assignments() {
          let after: Cursor | undefined;
          let done = 0;
          do {
            stopping.throwIfAborted();
            const page: ResultOf<"exportAssignments"> = await perform("exportAssignments", {
              ...filter,
              project,
              after,
            });
            yield page.assignments;
            after = page.next;
            if (after) showProgress({ step: "Exporting events", done: (done += page.assignments.length), total });
          } while (after);
        }
        await deliver(report, assignments, flags);
      }),
    );
}
