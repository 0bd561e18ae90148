import { db } from "@/lib/db/client";
import { messageOf } from "@/lib/errors";
import type { Channel, Count } from "@/lib/outcomes";
import { shorten, storableJson } from "@/lib/text";
import { inTurn } from "@/lib/turns";
import { isCommitting, LAG_MS } from "./flood";

const DETAIL_CHARACTERS = 400;

type Row = Count & { project: number; channel: Channel };

const waiting = new Map<string, Row>();
let nextWrite: Promise<void> | undefined;
let timer: NodeJS.Timeout | undefined;

async function write(): Promise<void> {
  const [rows, now] = [[...waiting.values()], new Date()];
  waiting.clear();
  nextWrite = undefined;
  // In one order, so that two processes cannot deadlock.
  await db().$executeRaw`
    INSERT INTO intake_counts (project_id, hour, channel, category, reason, count, last_seen, detail)
    SELECT p.id, date_trunc('hour', ${now}::timestamp), channel, category, reason, count, ${now}, coalesce(detail, '')
    FROM json_to_recordset(${storableJson(rows)}::json) AS r (project int, channel text, category text, reason text, count bigint, detail text)
    JOIN projects p ON p.id = r.project ORDER BY 1, 3, 4, 5
    ON CONFLICT (project_id, hour, channel, category, reason) DO UPDATE SET
      count = intake_counts.count + excluded.count, last_seen = excluded.last_seen, detail = excluded.detail`;
}

async function flush(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  if (waiting.size === 0) return;
  await (nextWrite ??= inTurn("count intake", write).catch((error: unknown) =>
    console.error(`Intake counts were lost: ${messageOf(error)}`),
  ));
}

/**
 * Records what became of things that were sent. Counts that come during one write share the next, and those that come
 * during a commit wait for a pause, so a flood costs the database little. It never fails, since the events themselves are safe by now.
 */
export async function countIntake(project: number, channel: Channel, counts: Count[]): Promise<void> {
  for (const { category, reason, count, detail } of counts) {
    if (count === 0) continue;
    const key = [project, channel, category, reason].join();
    const sum = count + (waiting.get(key)?.count ?? 0);
    waiting.set(key, {
      project,
      channel,
      category,
      reason,
      count: sum,
      detail: detail && shorten(detail, DETAIL_CHARACTERS),
    });
  }
  if (isCommitting(project)) timer ??= setTimeout(() => void flush(), LAG_MS).unref();
  else await flush();
}
