import { SENTRYLENS } from "@/lib/auth/audit";
import { join, type Sql, sql, type Transaction } from "@/lib/db/client";
import { withAreaLock } from "@/lib/db/locks";
import { setPassages } from "@/lib/passages/store";
import { cleanJson, ERASED } from "./erase-from-text";

/** Replaces a name in some columns of a table, and answers with the rows that had it. */
function replaceIn<Row>(tx: Transaction, table: Sql, columns: Sql[], pattern: Sql, where: Sql): Promise<Row[]> {
  const changes = columns.map((column) => sql`${column} = regexp_replace(${column}, ${pattern}, ${ERASED}, 'gi')`);
  return tx.$queryRaw`
    UPDATE ${table} SET ${join(changes)} WHERE ${where} AND concat_ws(' ', ${join(columns)}) ~* ${pattern} RETURNING *`;
}

/** What Investigate wrote is made of events, so every name goes from it. In others' words a common name may be another's. */
export function eraseFromBoard(projectId: number, pattern: string, unmistakable: string): Promise<void> {
  const own = sql`project_id = ${projectId}`;
  const names = sql`CASE WHEN agent = ${SENTRYLENS} THEN ${pattern} ELSE ${unmistakable} END`;
  return withAreaLock("board", projectId, async (tx) => {
    await replaceIn(tx, sql`tasks`, [sql`title`, sql`description`, sql`result`], names, own);
    await replaceIn(tx, sql`agent_messages`, [sql`content`], sql`${unmistakable}`, own);
    type Finding = { id: number; topic: string; content: string };
    for (const { id, topic, content } of await replaceIn<Finding>(
      tx,
      sql`findings`,
      [sql`topic`, sql`content`],
      names,
      own,
    ))
      await setPassages(tx, projectId, ["findingId", id], [{ context: topic, text: content }]);
  });
}

/** An entry whose key names them is about them, and goes whole. In others the name goes from every version. */
export function eraseFromMemory(projectId: number, unmistakable: string): Promise<void> {
  const names = new RegExp(unmistakable, "gi");
  return withAreaLock("memory", projectId, async (tx) => {
    await tx.$executeRaw`DELETE FROM memories WHERE project_id = ${projectId} AND key ~* ${unmistakable}`;
    // The log names keys.
    const logged = sql`area = 'memory' AND (organization_id, project) = (SELECT organization_id, name FROM projects WHERE id = ${projectId})`;
    await replaceIn(tx, sql`audit_entries`, [sql`detail`], sql`${unmistakable}`, logged);
    const versions = await tx.$queryRaw<
      {
        id: number;
        key: string;
        version: number;
        isCurrent: boolean;
        content: string;
        source: string | null;
        metadata: string;
      }[]
    >`
      SELECT m.id, m.key, v.version, v.version = m.version AS "isCurrent", v.content, v.source, v.metadata
      FROM memories m JOIN memory_versions v ON v.memory_id = m.id
      WHERE m.project_id = ${projectId} AND concat_ws(' ', v.content, v.source, v.metadata) ~* ${unmistakable}`;
    for (const { id, key, version, isCurrent, ...texts } of versions) {
      const data = {
        content: texts.content.replace(names, ERASED),
        source: texts.source?.replace(names, ERASED),
        metadata: JSON.stringify(cleanJson(JSON.parse(texts.metadata), names)),
      };
      await tx.memoryVersion.updateMany({ where: { memoryId: id, version }, data });
      if (isCurrent) await setPassages(tx, projectId, ["memoryId", id], [{ context: key, text: data.content }]);
    }
  });
}
