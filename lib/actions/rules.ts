import { audit } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { parseInput } from "@/lib/errors";
import { rulesSchema } from "@/lib/rules/schema";
import { storableJson } from "@/lib/text";

/** Replaces the project's rules. They apply from the next batch on; what is stored stays as it is. */
export async function saveRules(scope: Scope, input: unknown): Promise<void> {
  const projectId = allowedProject(scope, "admin");
  // Checked as it will be stored, since a stored rule that is wrong would stop all ingest.
  const rules = parseInput(rulesSchema, JSON.parse(storableJson(input ?? null)));
  await db().project.update({ where: { id: projectId }, data: { rules } });
  await audit(scope, "saved the rules for reading and grouping");
}
