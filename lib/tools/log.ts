import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { isAppError, messageOf } from "@/lib/errors";
import type { Table } from "./table";

/** Runs a tool, and enters the call in the table `tool_calls`. */
export async function logged<Answer extends Table>(
  { projectId, userId, token }: Scope,
  tool: string,
  run: () => Promise<Answer>,
): Promise<Answer> {
  const startedAt = new Date();
  // What the tool has done is done, so its caller must not be told that it failed.
  const enter = (outcome: string, rows?: number) =>
    db().$executeRaw`
      INSERT INTO tool_calls (project_id, tool, user_id, token, outcome, row_count, started_at, duration_ms)
      VALUES (${projectId}, ${tool}, ${userId}, ${token}, ${outcome}, ${rows}, ${startedAt}, ${Date.now() - startedAt.getTime()})`.catch(
      (error: unknown) => console.error(`A call of ${tool} was not recorded: ${messageOf(error)}`),
    );
  try {
    const table = await run();
    await enter("ok", table.rows.length);
    return table;
  } catch (error) {
    await enter(isAppError(error) ? error.code : "internal");
    throw error;
  }
}
