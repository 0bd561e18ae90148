import { ago, DAY_MS } from "@/lib/clock";
import { db } from "@/lib/db/client";
import { LIMITS } from "@/lib/limits";
import type { Purpose } from "./config";

/** How many more calls a project may make today for a purpose without anyone asking. */
export async function unaskedCallsLeft(projectId: number, purpose: Purpose): Promise<number> {
  const where = { projectId, purpose, startedAt: { gt: ago(DAY_MS) }, endsAt: { not: null } };
  return LIMITS.unaskedCallsPerDay - (await db().modelCall.count({ where }));
}
