import { allowedProject, operatorScope, type Scope } from "@/lib/auth/scope";
import { sql } from "@/lib/db/client";
import { agentTables } from "./agent-tables";
import type { Embedding } from "./define";
import { conversationTables, knowledgeTables } from "./knowledge-tables";
import type { StoredTable } from "./table";
import { triageTables } from "./triage-tables";

export function builtInTables(scope: Scope, embedding: Embedding, now: Date): StoredTable[] {
  const projectId = allowedProject(scope, "read");
  const own = sql`t.project_id = ${projectId}::int`;
  // PostgreSQL tries a table's conditions by their cost, and one of the user's could fail on a row that is out of scope.
  // A subscript costs nothing, so this comes first of all, and it leaves the estimates as they are.
  const guard = sql`(${`[${projectId}:${projectId}]={t}`}::bool[])[t.project_id] IS NOT NULL`;
  return [
    ...triageTables(own, embedding),
    ...knowledgeTables(own, embedding, now),
    ...conversationTables(scope, now),
    ...agentTables(own),
  ].map((table) => (table.isFenced ? table : { ...table, guard }));
}

export const BUILT_IN_NAMES = builtInTables(
  operatorScope(0),
  { kind: "embedding", size: 1, model: "" },
  new Date(),
).map(({ name }) => name);
