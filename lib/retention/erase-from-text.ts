import { alertsOf } from "@/lib/alerts/alert";
import { type Sql, sql, type Transaction } from "@/lib/db/client";
import { withAlertsLock, withProjectLock } from "@/lib/db/locks";
import { enqueue } from "@/lib/db/queues";
import { fingerprintPartsSchema } from "@/lib/grouping/fingerprint";
import { meaningOfQuery } from "@/lib/grouping/meaning";
import { profileSchema } from "@/lib/grouping/similarity/profile";

export const ERASED = "[erased]";

export const cleanJson = (value: unknown, names: RegExp): unknown =>
  JSON.parse(JSON.stringify(value), (_, each: unknown) =>
    typeof each === "string" ? each.replace(names, ERASED) : each,
  );

/** Titles and patterns are made of event text, and a plain user name is not masked in them. */
export async function eraseFromTitles(
  tx: Transaction,
  projectId: number,
  fingerprintIds: number[],
  pattern: string,
): Promise<void> {
  const clean = (text: Sql) => sql`regexp_replace(${text}, ${pattern}, ${ERASED}, 'gi')`;
  const names = new RegExp(pattern, "gi");
  const named = (await tx.fingerprint.findMany({ where: { id: { in: fingerprintIds } } })).filter(
    ({ title, meaning, parts }) =>
      `${title} ${meaning} ${Object.values(fingerprintPartsSchema.parse(parts)).join(" ")}`.search(names) >= 0,
  );
  if (named.length === 0) return;
  for (const { id, ...fingerprint } of named) {
    const title = fingerprint.title.replace(names, ERASED);
    const parts = fingerprintPartsSchema.parse(cleanJson(fingerprint.parts, names));
    const { data } = profileSchema.safeParse(fingerprint.profile);
    // Its wordings hold the name in pieces.
    const profile = data && {
      ...data,
      realm: data.realm.replace(names, ERASED),
      wordings: data.wordings.map(() => ERASED),
    };
    await tx.fingerprint.update({
      where: { id },
      data: { title, parts, profile, meaning: meaningOfQuery(title), embedded: false },
    });
  }
  const issues = sql`ANY(${named.map(({ issueId }) => issueId)}::int[])`;
  await tx.$executeRaw`
    WITH retitled AS (
      UPDATE issues SET title = ${clean(sql`title`)}, clustered = false WHERE id = ${issues} RETURNING cluster_id
    ), unembedded AS (
      DELETE FROM embeddings WHERE fingerprint_id = ANY(${named.map(({ id }) => id)}::int[])
    ), unstaged AS (
      DELETE FROM staged_embeddings WHERE fingerprint_id = ANY(${named.map(({ id }) => id)}::int[])
    ), repatterned AS (
      UPDATE log_patterns SET text = ${clean(sql`text`)}, revision = (SELECT max(revision) + 1 FROM log_patterns WHERE project_id = ${projectId})
      WHERE project_id = ${projectId} AND id = ANY(${named.flatMap(({ patternId }) => patternId ?? [])}::int[])
    )
    UPDATE clusters SET title = ${clean(sql`title`)}, label = ${clean(sql`label`)}, described_title = '', model_label = NULL, summary = NULL WHERE id IN (SELECT cluster_id FROM retitled)`;
  await enqueue(tx, "embed", projectId);
}

/** Chats and reports hold what the agent read, and a model may have repeated it in what it wrote. Only a chat cannot be made again, so it goes only for an unmistakable name. */
export async function eraseFromAnswers(
  projectId: number,
  eventIds: string[],
  pattern: string,
  unmistakable: string,
): Promise<void> {
  const mentions = (json: Sql, names: string) =>
    sql`(${json} ~* ${names} OR string_to_array(${json}, '"') && ${eventIds}::text[])`;
  await withProjectLock(
    projectId,
    (tx) => tx.$executeRaw`
    WITH chats AS (
      DELETE FROM conversations c WHERE project_id = ${projectId} AND (concat_ws(' ', name, title, topic) ~* ${unmistakable} OR EXISTS (
        SELECT FROM turns t WHERE t.conversation_id = c.id AND ${mentions(sql`concat_ws(' ', t.text, t.message, t.metadata)`, unmistakable)}
      ))
    ), reports AS (
      DELETE FROM investigations WHERE project_id = ${projectId} AND ${mentions(sql`report::text`, pattern)}
    ), cached AS (
      DELETE FROM cached_answers WHERE project_id = ${projectId}
    ), opinions AS (
      UPDATE severity_opinions SET reason = ${ERASED} WHERE reason ~* ${pattern} AND fingerprint_id IN (SELECT id FROM fingerprints WHERE project_id = ${projectId})
    )
    UPDATE clusters SET model_label = NULL, summary = NULL, label = coalesce(name, title)
    WHERE project_id = ${projectId} AND concat_ws(' ', model_label, summary) ~* ${pattern}`,
  );
}

/** The delivery log, and messages that still wait, hold titles too. */
export function eraseFromAlerts(projectId: number, pattern: string): Promise<void> {
  return withAlertsLock(projectId, async (tx) => {
    const named = await tx.$queryRaw<{ id: string; alerts: unknown }[]>`
      SELECT id, alerts FROM deliveries WHERE destination_id IN (SELECT id FROM destinations WHERE project_id = ${projectId}) AND alerts::text ~* ${pattern}`;
    for (const delivery of named) {
      const alerts = alertsOf(delivery).map((alert) => ({
        ...alert,
        title: alert.title.replace(new RegExp(pattern, "gi"), ERASED),
      }));
      await tx.delivery.updateMany({ where: { id: delivery.id }, data: { alerts } });
    }
  });
}
