import { z } from "zod";
import { orNull } from "@/app/_lib/address";
import type { Scope } from "@/lib/auth/scope";
import { listFindings } from "@/lib/board/findings";
import { listTasks } from "@/lib/board/read-tasks";
import { isFinished } from "@/lib/board/task";
import { ago, DAY_MS, HOUR_MS } from "@/lib/clock";
import { getInvestigation } from "@/lib/investigation/investigations";
import { seenBeforeInFull } from "@/lib/knowledge/seen-before";
import type { RangeSelection } from "@/lib/links";
import { aliasFor } from "@/lib/models/current";
import { latestEventId, listLogsAround, stepsFrom } from "@/lib/queries/events-around";
import { getError } from "@/lib/queries/get-error";
import type { IssueDetail } from "@/lib/queries/issue-detail";
import { listSentryIssues } from "@/lib/queries/list-sentry-issues";
import { traceOf } from "@/lib/queries/list-trace";
import { findSpikes } from "@/lib/queries/spikes";
import { countVolume } from "@/lib/queries/volume";
import { hasRepository } from "@/lib/repository/link";
import { rangeOf } from "@/lib/workflow/range";
import { hasRange, ignoring, rangeSelectionSchema } from "@/lib/workflow/selection";

const FINDINGS_SHOWN = 5;
/** Unfinished ones come first. */
const TASKS_READ = 50;

export const selectionSchema = rangeSelectionSchema.extend({ event: ignoring(z.string().min(1)) });

/** The shortest span that shows an issue's beginning. One that is long over is shown as it was. */
function rangeToShow({ firstSeen, lastSeen }: IssueDetail): RangeSelection {
  if (lastSeen < ago(30 * DAY_MS))
    return { from: Math.max(0, Math.min(+firstSeen, +lastSeen - DAY_MS)), to: +lastSeen + 1 };
  if (firstSeen > ago(HOUR_MS)) return { span: "1h" };
  return { span: firstSeen > ago(DAY_MS) ? "24h" : firstSeen > ago(7 * DAY_MS) ? "7d" : "30d" };
}

async function loadEvent(scope: Scope, eventId: string | undefined) {
  const error = eventId === undefined ? null : await getError(scope, eventId).catch(orNull);
  if (!error) return null;
  const [steps, trace, logs] = await Promise.all([
    stepsFrom(scope, error),
    traceOf(scope, error),
    listLogsAround(scope, error),
  ]);
  return { error, steps, trace, logs };
}

export async function loadIssue(scope: Scope, issue: IssueDetail, asked: z.infer<typeof selectionSchema>) {
  const shown = hasRange(asked) ? asked : rangeToShow(issue);
  const range = rangeOf(shown, 125);
  const eventId = asked.event ?? latestEventId(scope, issue.id, asked.to === undefined ? undefined : range);
  const [open, seen, spikes, investigation, { tasks }, found, volume, sentryIssues] = await Promise.all([
    Promise.resolve(eventId).then((id) => loadEvent(scope, id)),
    seenBeforeInFull(scope, issue),
    findSpikes(scope, rangeOf({}), [issue.id]),
    getInvestigation(scope, issue.id),
    listTasks(scope, { issueId: issue.id, limit: TASKS_READ }),
    listFindings(scope, { issueId: issue.id, limit: FINDINGS_SHOWN }),
    countVolume(scope, range, issue),
    listSentryIssues(scope, issue.id),
  ]);
  return {
    seen,
    work: tasks.filter((task) => !isFinished(task)).sort((a, b) => Number(!a.agent) - Number(!b.agent)),
    finished: tasks.filter((task) => isFinished(task) && !task.isBuiltIn),
    found,
    shown,
    investigation,
    canPatch: investigation !== null && aliasFor("chat") !== undefined && (await hasRepository(scope)),
    spike: spikes.get(issue.id) ?? null,
    volume,
    sentryIssues,
    open,
  };
}
