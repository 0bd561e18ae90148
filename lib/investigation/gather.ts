import type { Scope } from "@/lib/auth/scope";
import { MINUTE_MS } from "@/lib/clock";
import { isAppError } from "@/lib/errors";
import { seenBefore } from "@/lib/knowledge/seen-before";
import { latestEventId, listLogsAround } from "@/lib/queries/events-around";
import { getError } from "@/lib/queries/get-error";
import { getIssueDetail } from "@/lib/queries/issue-detail";
import { listBegunNear } from "@/lib/queries/list-begun-near";
import { traceOf } from "@/lib/queries/list-trace";
import { findOnsets, findSpikes } from "@/lib/queries/spikes";
import { releasesBetween } from "@/lib/queries/volume";
import { culpritInCheckout } from "@/lib/repository/culprit";
import { hasRepository } from "@/lib/repository/link";
import { rangeOf } from "@/lib/workflow/range";
import { evidenceOf } from "./evidence";

/** A checkout that cannot be read spoils nothing else. */
async function readCheckout(scope: Scope, errorId: string) {
  try {
    return { isLinked: await hasRepository(scope), culprit: await culpritInCheckout(scope, errorId) };
  } catch (error) {
    if (!isAppError(error)) throw error;
    return { isLinked: true, fault: error.message };
  }
}

export type Gathered = Awaited<ReturnType<typeof gather>>;

/** All that is stored about an issue and the time when it began. */
export async function gather(scope: Scope, issueId: number) {
  const issue = await getIssueDetail(scope, issueId);
  const errorId = await latestEventId(scope, issue.id);
  const error = errorId === undefined ? undefined : await getError(scope, errorId);
  const spike = issue.isNew ? undefined : (await findSpikes(scope, rangeOf({}), [issue.id])).get(issue.id);
  const roseAt = spike && (await findOnsets([spike])).get(issue.id);
  const cameBackAt = issue.status === "regressed" ? issue.statusSince : null;
  const onset = cameBackAt
    ? { at: cameBackAt, verb: "came back" }
    : roseAt
      ? { at: roseAt, verb: "rose" }
      : { at: issue.firstSeen, verb: "began" };
  const before = { since: new Date(0), until: new Date(+onset.at + MINUTE_MS) };
  return {
    issue,
    spike,
    onset,
    /** Those of its service, the latest first. */
    releases: await releasesBetween(scope, before, issue.service),
    seen: await seenBefore(scope, issue),
    begunNear: await listBegunNear(scope, issue.id, onset.at),
    latest: error && {
      error,
      evidence: evidenceOf(error),
      trace: (await traceOf(scope, error))?.events ?? [],
      logs: await listLogsAround(scope, error),
      checkout: await readCheckout(scope, error.errorId),
    },
  };
}
