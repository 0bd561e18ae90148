import { z } from "zod";
import { audit } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Transaction } from "@/lib/db/client";
import { withAreaLock } from "@/lib/db/locks";
import { askFor } from "@/lib/db/queues";
import { parseInput } from "@/lib/errors";
import { plural } from "@/lib/text";

const wholeUpTo = (most: number) => {
  const error = `must be a whole number from 1 to ${most}`;
  return z.int({ error }).min(1, error).max(most, error);
};

export const memorySettingsSchema = z.object({
  keptVersions: wholeUpTo(1000),
  condenseDays: wholeUpTo(3650).nullable(),
  proposesMemory: z.boolean(),
});

export function getMemorySettings(scope: Scope) {
  return db().project.findUniqueOrThrow({
    where: { id: allowedProject(scope, "read") },
    select: { keptVersions: true, condenseDays: true, proposesMemory: true },
  });
}

async function pruneVersions(tx: Transaction, projectId: number, kept: number): Promise<void> {
  await tx.$executeRaw`
    DELETE FROM memory_versions v USING memories m WHERE m.id = v.memory_id AND m.project_id = ${projectId} AND v.version <= m.version - ${kept}`;
  await tx.$executeRaw`
    DELETE FROM document_versions v USING documents d WHERE d.id = v.document_id AND d.project_id = ${projectId} AND v.version <= d.version - ${kept}`;
}

/** A lower limit on versions holds at once. */
export async function setMemorySettings(scope: Scope, input: unknown): Promise<void> {
  const id = allowedProject(scope, "admin");
  const data = parseInput(memorySettingsSchema, input);
  const detail = [
    `keeps ${plural(data.keptVersions, "version")}`,
    data.condenseDays ? `condenses after ${plural(data.condenseDays, "day")}` : "condenses nothing",
    `proposals ${data.proposesMemory ? "on" : "off"}`,
  ];
  await withAreaLock("memory", id, async (tx) => {
    await tx.project.update({ where: { id }, data });
    await pruneVersions(tx, id, data.keptVersions);
    await audit(scope, "set what memory keeps", detail.join(", "), tx);
    await askFor(tx, "annotate");
  });
}
