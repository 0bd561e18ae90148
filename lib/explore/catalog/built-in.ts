import { allowedProject, operatorScope, type Scope } from "@/lib/auth/scope";
import { sql } from "@/lib/db/client";
import { agentTables } from "./agent-tables";
import type { Embedding } from "./define";
import { conversationTables, knowledgeTables } from "./knowledge-tables";
import type { StoredTable } from "./table";
import { triageTables } from "./triage-tables";

export function builtInTables(scope: Scope, embedding: Embedding, now: Date): StoredTable[] {
  const own = sql`t.project_id = ${allowedProject(scope, "read")}::int`;
  return [
    ...triageTables(own, embedding),
    ...knowledgeTables(own, embedding, now),
    ...conversationTables(scope, now),
    ...agentTables(own),
  ];
}

export const BUILT_IN_NAMES = builtInTables(
  operatorScope(0),
  { kind: "embedding", size: 1, model: "" },
  new Date(),
).map(({ name }) => name);
