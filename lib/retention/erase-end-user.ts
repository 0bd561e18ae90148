import { audit } from "@/lib/auth/audit";
import type { Scope } from "@/lib/auth/scope";
import { type Transaction } from "@/lib/db/client";
import { withProjectLock } from "@/lib/db/locks";
import { type EventDetails, eventDetailsSchema, mapFrames } from "@/lib/formats/event";
import { isUnbounded, tagsOf, USER, USER_TAGS, userKey } from "@/lib/search/tags";
import { plural, storableJson } from "@/lib/text";
import { eraseFromBoard, eraseFromMemory } from "./erase-from-agents";
import { eraseFromTables } from "./erase-from-tables";
import { ERASED, eraseFromAlerts, eraseFromAnswers, eraseFromTitles } from "./erase-from-text";
import { findEndUser } from "./find-end-user";
import { isUnmistakable, patternOf } from "./names";
import { BATCH, removeEvents } from "./remove-events";

const NOTE = "Its user's data was erased. Only its stack is kept, as the example of its fingerprint.";

/** What says where the program failed, and nothing of whom for. */
function blanked({ level, format, platform, release, environment, exceptions }: EventDetails): EventDetails {
  const bare = mapFrames(exceptions, (frame) => ({ ...frame, variables: undefined }));
  return {
    ...{ level, format, platform, release, environment, tags: {}, notes: [NOTE] },
    exceptions: bare.map((exception) => ({ ...exception, message: "", suppressed: undefined })),
  };
}

/** Takes events out of the counts of their tags, so that a value which only they had is gone. */
async function uncountTags(
  tx: Transaction,
  events: { issueId: number; fingerprintId: number; details: EventDetails }[],
) {
  const rows = events.flatMap(({ issueId, fingerprintId, details }) =>
    tagsOf(details).flatMap(([key, value]) =>
      key === USER || !(isUnbounded(key) || key === "level" || key === "environment")
        ? { issue: issueId, fingerprint: fingerprintId, key, value }
        : [],
    ),
  );
  await tx.$executeRaw`
    MERGE INTO issue_tags t USING (
      SELECT issue, fingerprint, key, value, count(*) FROM json_to_recordset(${storableJson(rows)}::json) AS r (issue int, fingerprint int, key text, value text)
      GROUP BY 1, 2, 3, 4
    ) gone ON (t.issue_id, t.key, t.value, t.fingerprint_id) = (gone.issue, gone.key, gone.value, gone.fingerprint)
    WHEN MATCHED AND t.count <= gone.count THEN DELETE WHEN MATCHED THEN UPDATE SET count = t.count - gone.count`;
}

/** Answers with the fingerprints and senders' ids of the events. */
async function eraseEvents(tx: Transaction, ids: bigint[]) {
  const stored = await tx.event.findMany({
    where: { id: { in: ids } },
    omit: { raw: true },
    include: { fingerprint: { select: { firstEventId: true } } },
  });
  const events = stored.map((event) => ({ ...event, details: eventDetailsSchema.parse(event.details) }));
  await uncountTags(tx, events);
  const examples = events.filter(({ eventId, fingerprint }) => eventId === fingerprint.firstEventId);
  for (const { id, details } of examples) {
    await tx.event.update({
      where: { id },
      data: { message: ERASED, raw: details.format === "sentry" ? "{}" : ERASED, details: blanked(details) },
    });
  }
  await removeEvents(
    tx,
    events.filter((event) => !examples.includes(event)).map(({ id }) => id),
  );
  return events.map(({ eventId, fingerprintId }) => ({ eventId, fingerprintId }));
}

/**
 * Removes one end user's events, and their name from tags, titles, messages, chats, memory, tables and the board. Issues and their counts of events
 * stay. The first event of a fingerprint cannot go, so it is blanked. Answers how many events there were.
 */
export async function eraseEndUser(scope: Scope, input: unknown): Promise<number> {
  const { projectId } = scope;
  const { names, allNames, eventIds } = await findEndUser(scope, input);
  // A short number is masked in titles anyway.
  const pattern = patternOf(allNames.filter((name) => name.length > 2 && !/^\d{1,15}$/.test(name)));
  const erased: string[] = [];
  for (let at = 0; at < eventIds.length; at += BATCH) {
    const batch = await withProjectLock(projectId, async (tx) => {
      const events = await eraseEvents(tx, eventIds.slice(at, at + BATCH));
      await eraseFromTitles(
        tx,
        projectId,
        events.map(({ fingerprintId }) => fingerprintId),
        pattern,
      );
      return events;
    });
    erased.push(...batch.map(({ eventId }) => eventId));
  }

  await eraseFromAlerts(projectId, pattern);
  const unmistakable = patternOf(names.filter(isUnmistakable));
  await withProjectLock(projectId, async (tx) => {
    // Their events may have expired long since.
    await tx.$executeRaw`
      DELETE FROM issue_tags WHERE project_id = ${projectId} AND (key = ${USER} AND value = ANY(${names.map(userKey)}::text[])
        OR key = ANY(${USER_TAGS}::text[]) AND lower(value) = ANY(${names}::text[]) OR value ~* ${unmistakable})`;
    await tx.$executeRaw`
      UPDATE issues i SET users = (SELECT count(DISTINCT value) FROM issue_tags WHERE issue_id = i.id AND key = ${USER})
      WHERE project_id = ${projectId} AND users > 0`;
  });
  await eraseFromAnswers(projectId, erased, pattern, unmistakable);
  await eraseFromBoard(projectId, pattern, unmistakable);
  await eraseFromMemory(projectId, unmistakable);
  await eraseFromTables(projectId, unmistakable);
  await audit(scope, "erased an end user's data", plural(erased.length, "event"));
  return erased.length;
}
