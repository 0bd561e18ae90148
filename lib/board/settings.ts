import { z } from "zod";
import { audit } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { parseInput } from "@/lib/errors";
import { plural } from "@/lib/text";
import { TASK_RULES } from "./task";

const DAYS_ADVICE = "must be a whole number of days from 1 to 3650";

const settingsSchema = z.object({
  taskRule: z.enum(TASK_RULES),
  archiveDays: z.int({ error: DAYS_ADVICE }).min(1, DAYS_ADVICE).max(3650, DAYS_ADVICE),
});

export function getBoardSettings(scope: Scope) {
  return db().project.findUniqueOrThrow({
    where: { id: allowedProject(scope, "read") },
    select: { taskRule: true, archiveDays: true },
  });
}

export async function setBoardSettings(scope: Scope, input: unknown): Promise<void> {
  const id = allowedProject(scope, "admin");
  const data = parseInput(settingsSchema, input);
  await db().$transaction(async (tx) => {
    await tx.project.updateMany({ where: { id, taskRule: "off" }, data: { taskRuleSince: new Date() } });
    await tx.project.update({ where: { id }, data });
    const detail = `rule ${data.taskRule.replace("_", " ")}, archives after ${plural(data.archiveDays, "day")}`;
    await audit(scope, "set up the board", detail, tx);
  });
}
