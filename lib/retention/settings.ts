import { z } from "zod";
import { numberOrOff } from "@/lib/actions/senders";
import { audit } from "@/lib/auth/audit";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import { askFor } from "@/lib/db/queues";
import { parseInput } from "@/lib/errors";
import { plural } from "@/lib/text";

export const MEGABYTE = 1_000_000;

/** SQL for what an event takes on disk: its text as it is compressed there, and a round figure for the rest and its indexes. */
export const EVENT_BYTES = sql`pg_column_size(raw) + pg_column_size(details) + pg_column_size(message) + 300`;
const SAMPLED = 2000;

const retentionSchema = z.object({ days: numberOrOff(1, 36_500), megabytes: numberOrOff(1) });

/** It takes effect at once, and from then on every hour. */
export async function setRetention(scope: Scope, input: unknown): Promise<void> {
  const id = allowedProject(scope, "admin");
  const { days, megabytes } = parseInput(retentionSchema, input);
  await db().project.update({ where: { id }, data: { retentionDays: days, retentionMegabytes: megabytes } });
  await audit(
    scope,
    "set retention",
    [days && plural(days, "day"), megabytes && `${megabytes} MB`].filter(Boolean).join(", ") || "for good",
  );
  await askFor(db(), "prune");
}

/** The size is estimated from the latest events. */
export async function getRetention(scope: Scope) {
  const id = allowedProject(scope, "admin");
  const { retentionDays: days, retentionMegabytes: megabytes } = await db().project.findUniqueOrThrow({
    where: { id },
  });
  const [{ stored, bytes, oldest }] = await db().$queryRaw<
    [{ stored: number; bytes: number | null; oldest: Date | null }]
  >`
    SELECT (SELECT coalesce(sum(count - unstored), 0)::float8 FROM issues WHERE project_id = ${id}) AS stored,
      (SELECT avg(bytes)::float8 FROM (SELECT ${EVENT_BYTES} AS bytes FROM events WHERE project_id = ${id} ORDER BY "timestamp" DESC LIMIT ${SAMPLED}) latest) AS bytes,
      (SELECT min("timestamp") FROM events WHERE project_id = ${id}) AS oldest`;
  return { days, megabytes, stored, oldest, storedMegabytes: (stored * (bytes ?? 0)) / MEGABYTE };
}
