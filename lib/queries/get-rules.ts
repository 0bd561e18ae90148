import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { type Rules, rulesSchema } from "@/lib/rules/schema";

/** As JSON. It needs no right, since whoever sends events has them applied without seeing them. */
export async function storedRules({ projectId }: Scope): Promise<string> {
  const [row] = await db().$queryRaw<{ rules: string }[]>`SELECT rules::text FROM projects WHERE id = ${projectId}`;
  return row?.rules ?? "{}";
}

export async function getRules(scope: Scope): Promise<Rules> {
  allowedProject(scope, "admin");
  return rulesSchema.parse(JSON.parse(await storedRules(scope)));
}
