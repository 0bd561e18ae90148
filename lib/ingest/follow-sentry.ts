import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { type SentryHook, type SentryIssue, summaryIdOf } from "@/lib/formats/sentry/webhook";
import type { Status } from "@/lib/workflow/state";
import { absorbFingerprints } from "./absorb-fingerprints";
import type { Receipt } from "./ingest";
import { receive } from "./receive";
import { setStatusByItself } from "./set-status";

type Key = { projectId: number; sentryId: string };

/** Sentry tells of a new issue and of its first event in two webhooks, in either order. Only the event stays. */
async function retireSummary(tx: Transaction, key: Key): Promise<void> {
  const links = await tx.sentryLink.findMany({
    where: key,
    select: { isSummary: true, fingerprint: { select: { id: true, issueId: true } } },
    orderBy: { fingerprintId: "asc" },
  });
  const from = links.find(({ isSummary }) => isSummary)?.fingerprint;
  const into = links.find(({ isSummary }) => !isSummary)?.fingerprint;
  if (!from || !into) return;
  const own = { issueId: from.issueId, fingerprintId: from.id };
  // A grouping rule may have put other events under the same fingerprint.
  if (await tx.event.count({ where: { ...own, eventId: { not: summaryIdOf(key.sentryId) } }, take: 1 })) return;
  await tx.event.deleteMany({ where: own });
  await tx.issueHour.deleteMany({ where: own });
  await tx.issueMinute.deleteMany({ where: own });
  await tx.issueTag.deleteMany({ where: own });
  await absorbFingerprints(tx, [{ from, into }]);
}

/**
 * An issue here may stand for several in Sentry, so it is put away only when all of them are. A new link alone changes
 * only an issue whose status was never set: whether its event is a regression has been judged already.
 */
async function followStatus(tx: Transaction, { projectId, sentryId }: Key, isNews: boolean): Promise<void> {
  const changed = await tx.$queryRaw<{ id: number; status: Status }[]>`
    SELECT i.id, theirs.status::text FROM issues i, (
      SELECT f.issue_id, (array_agg(s.status ORDER BY array_position('{regressed,open,ignored,resolved}'::issue_status[], s.status)))[1] AS status
      FROM sentry_links l JOIN fingerprints f ON f.id = l.fingerprint_id JOIN sentry_issues s ON (s.project_id, s.id) = (l.project_id, l.sentry_id)
      WHERE f.issue_id IN (
        SELECT issue_id FROM fingerprints JOIN sentry_links own ON own.fingerprint_id = id WHERE own.project_id = ${projectId} AND own.sentry_id = ${sentryId}
      ) GROUP BY 1
    ) theirs
    WHERE i.id = theirs.issue_id AND i.status <> theirs.status
      AND (${isNews} OR i.status_since IS NULL) AND NOT (i.status = 'regressed' AND theirs.status = 'open')`;
  for (const { id, status } of changed)
    await setStatusByItself(tx, { id, projectId }, status, status === "open" ? "reopened" : status, {
      isFromSentry: true,
    });
}

async function follow(
  projectId: number,
  { id, ...issue }: SentryIssue,
  link?: { fingerprintId: number; isSummary: boolean },
) {
  const key = { projectId, sentryId: id };
  await withProjectLock(projectId, async (tx) => {
    await tx.sentryIssue.upsert({
      where: { projectId_id: { projectId, id } },
      create: { projectId, id, ...issue },
      update: issue,
    });
    const isNew =
      link && (await tx.sentryLink.createMany({ data: { ...key, ...link }, skipDuplicates: true })).count > 0;
    if (isNew) await retireSummary(tx, key);
    if (isNew || issue.status) await followStatus(tx, key, issue.status !== undefined);
  });
}

/** A repeat has none of its own. Its first copy may have come by another way, or before its link was made. */
async function fingerprintIdOf(projectId: number, { event, fingerprint }: Receipt): Promise<number | undefined> {
  if (fingerprint) return fingerprint.id;
  const where = { projectId_eventId: { projectId, eventId: event.id } };
  return (await db().event.findUnique({ where, select: { fingerprintId: true } }))?.fingerprintId;
}

/** Stores the event in a webhook from Sentry, links its issue to Sentry's, and follows that one's status. */
export async function receiveFromSentry(scope: Scope, { event, issue, isSummary = false }: SentryHook): Promise<void> {
  const projectId = allowedProject(scope, "ingest");
  const isKnown = isSummary && issue && (await db().sentryLink.count({ where: { projectId, sentryId: issue.id } })) > 0;
  const events = event && !isKnown ? [event] : [];
  const notice = { category: "notice", reason: issue ? "followed" : "not_kept", count: 1 - events.length } as const;
  const [receipt] = await receive(scope, "webhook", events, [notice]);
  const fingerprintId = receipt && (await fingerprintIdOf(projectId, receipt));
  if (issue) await follow(projectId, issue, fingerprintId ? { fingerprintId, isSummary } : undefined);
}
