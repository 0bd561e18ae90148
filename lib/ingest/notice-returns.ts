import { RELEASE } from "@/lib/search/tags";
import { db, type Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { knownReleases } from "@/lib/queries/releases";
import { storable } from "@/lib/text";
import { isRegression, type Sighting } from "@/lib/workflow/regression";
import { setStatusByItself } from "./set-status";

export interface Return extends Sighting {
  issueId: number;
  eventId?: string;
}

const releasesSeen = (tx: Transaction, issueIds: number[]) =>
  tx.issueTag.findMany({ where: { issueId: { in: issueIds }, key: RELEASE } });

/** Opens the resolved and ignored issues that these events bring back. Needs the project's lock. */
export async function noticeReturns(tx: Transaction, projectId: number, events: Return[]): Promise<void> {
  if (events.length === 0) return;
  const byIssue = Map.groupBy(events, ({ issueId }) => issueId);
  const issues = await tx.issue.findMany({
    where: { id: { in: [...byIssue.keys()] }, status: { in: ["resolved", "ignored"] } },
  });
  const pinned = issues.filter(({ resolvedRelease }) => resolvedRelease);
  // These include the releases of the events themselves, which have been counted by now.
  const seen =
    pinned.length > 0
      ? await releasesSeen(
          tx,
          pinned.map(({ id }) => id),
        )
      : [];
  const named = new Set([
    ...pinned.flatMap(({ resolvedRelease }) => resolvedRelease ?? []),
    ...seen.map(({ value }) => value),
  ]);
  const releases = named.size > 0 ? await knownReleases(tx, projectId, [...named]) : [];
  const byVersion = new Map(releases.map((release) => [release.version, release]));

  for (const issue of issues) {
    if (issue.status === "ignored") {
      if (issue.count >= (issue.ignoredUntilCount ?? Infinity)) await setStatusByItself(tx, issue, "open", "outgrown");
      continue;
    }
    const seenBefore = seen.flatMap(({ issueId, value, firstSeen }) =>
      issueId === issue.id && +firstSeen <= Number(issue.statusSince) ? value : [],
    );
    const [first] = (byIssue.get(issue.id) ?? [])
      .filter((event) => isRegression(issue, event, byVersion, seenBefore))
      .sort((a, b) => +a.at - +b.at);
    if (!first) continue;
    const [release, eventId] = [first.release, first.eventId].map((text) => text && storable(text));
    const at = new Date(Math.min(+first.at, Date.now()));
    await setStatusByItself(tx, issue, "regressed", "regressed", { release, eventId, at: at.toISOString() }, at);
  }
}

/** The same for events that came while they were counted in another issue, judged by the last of each release. */
export async function noticeLastReturns(tx: Transaction, projectId: number, issueIds: number[]): Promise<void> {
  const issues = await tx.issue.findMany({ where: { id: { in: issueIds }, status: { in: ["resolved", "ignored"] } } });
  if (issues.length === 0) return;
  const named = (
    await releasesSeen(
      tx,
      issues.map(({ id }) => id),
    )
  ).map(({ issueId, value, lastSeen }) => ({ issueId, release: value, at: lastSeen }));
  const unnamed = issues.flatMap(({ id, lastSeen }) =>
    named.some(({ issueId, at }) => issueId === id && at >= lastSeen) ? [] : { issueId: id, at: lastSeen },
  );
  await noticeReturns(tx, projectId, [...named, ...unnamed]);
}

/** Opens the issues whose time of being ignored is up, in every project. */
export async function endIgnoring(): Promise<void> {
  const where = { status: "ignored", ignoredUntil: { lte: new Date() } } as const;
  for (const { projectId } of await db().issue.groupBy({ by: ["projectId"], where })) {
    await withProjectLock(projectId, async (tx) => {
      for (const issue of await tx.issue.findMany({ where: { ...where, projectId } }))
        await setStatusByItself(tx, issue, "open", "reopened", { until: issue.ignoredUntil?.toISOString() });
    });
  }
}
