import { AppError } from "@/lib/errors";
import { compileRules } from "@/lib/rules/compile";
import { plural } from "@/lib/text";
import { exemplarOf } from "@/lib/triage/groups";
import type { Assignment, Report } from "@/lib/triage/report";
import { type FoundIssue, Triage } from "@/lib/triage/triage";
import { deliver } from "../report/deliver";
import { filterOf, type ReportFlags } from "../report/options";
import { type ReadingFlags, rulesOf } from "../rule-options";
import { stopping } from "../stopping";
import { warn } from "../terminal";
import { readInputs } from "./read-inputs";
import { Spool } from "./spool";

export interface TriageFlags extends ReportFlags, ReadingFlags {
  baseline?: string[];
  failOn?: "new-error" | "error";
  cluster?: boolean;
}

/** A record's issue is known only at the end, since patterns merge until then. */
type Pending = Omit<Assignment, "issue_id" | "pattern"> & { group: number };

async function* assignmentsOf(spool: Spool<Pending> | undefined, found: FoundIssue[], { issues }: Report) {
  const placeOf = new Map(
    found.flatMap(({ groups, issue }, index) => {
      const place = {
        issue_id: issue.id,
        ...(issues[index]?.cluster_id && { cluster_id: issues[index].cluster_id }),
      };
      return Array.from(groups, ([group, pattern]) => [group, { ...place, pattern }]);
    }),
  );
  for await (const page of spool?.pages() ?? []) {
    yield page.flatMap(({ source, line, event_id, group, ...rest }) => {
      const place = placeOf.get(group);
      return place ? [{ source, line, event_id, ...place, ...rest }] : [];
    });
  }
}

function explainEmpty({ coverage, issues }: Report, { baseline, since, until }: TriageFlags): void {
  if (issues.length > 0 || coverage.records === 0) return;
  const advice =
    (since ?? until) ? " A span such as 1h counts back from now, and a record with no time is in no span." : "";
  warn(baseline ? "Nothing is new, and nothing has grown." : `No record passes the filters.${advice}`);
}

export async function runTriage(paths: string[], flags: TriageFlags): Promise<void> {
  const given = rulesOf(flags);
  const [rules, shown] = [compileRules(given), { ...flags, timezone: given.timezone }];
  const triage = new Triage(filterOf(shown));
  const spool = (flags.assignments ?? flags.out) ? new Spool<Pending>() : undefined;
  const options = { rules, encoding: flags.encoding, headers: new Map() };
  try {
    if (flags.baseline) triage.addBaseline([]);
    for await (const [, readings] of readInputs(flags.baseline ?? [], { ...options, withIds: false })) {
      triage.addBaseline(readings.map(({ event }) => rules.admit(event)));
    }
    for await (const [source, readings] of readInputs(paths, { ...options, withIds: spool !== undefined })) {
      const page: Pending[] = [];
      for (const { line, event: read } of readings) {
        const admitted = rules.admit(read);
        const group = triage.add(admitted);
        if (!spool || group === undefined) continue;
        const { event, severity } = admitted;
        const { id, timestamp, level = null, service = null } = event;
        page.push({
          source,
          line,
          event_id: id,
          group,
          timestamp: timestamp?.toISOString() ?? null,
          level,
          severity,
          service,
          message: exemplarOf(event),
        });
      }
      spool?.add(page);
    }
    if (stopping.aborted) warn("Stopped. This is what was read so far.");

    const found = triage.issues();
    const report: Report = { coverage: triage.coverage, issues: found.map(({ issue }) => issue) };
    if (flags.cluster) Object.assign(report, await (await import("./embed")).embedAndClusterIssues(found));
    explainEmpty(report, flags);
    await deliver(report, () => assignmentsOf(spool, found, report), shown);

    const failures = report.issues.filter(
      ({ severity, change = "new" }) => severity === "error" && (flags.failOn === "error" || change === "new"),
    );
    if (flags.failOn && failures.length > 0) {
      throw new AppError(
        "invalid_input",
        `Failed on ${plural(failures.length, flags.failOn === "error" ? "error issue" : "new error issue")}, such as: ${failures[0]?.exemplar}`,
      );
    }
  } finally {
    spool?.remove();
  }
}
