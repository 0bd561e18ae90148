import { db } from "@/lib/db/client";
import type { Alias } from "./alias";
import { NOW } from "./budget";
import { milliseconds } from "./ledger";

/** No process sends to the alias for this long. */
export async function pause({ name }: Alias, waitMs: number): Promise<void> {
  await db().$executeRaw`
    INSERT INTO alias_states (alias, paused_until) VALUES (${name}, ${NOW} + ${milliseconds(waitMs)})
    ON CONFLICT (alias) DO UPDATE SET paused_until = greatest(alias_states.paused_until, excluded.paused_until)`;
}

/** A fault is shown in a banner, and stops no call: the next may find it mended. */
export async function setFault({ name }: Alias, fault: string | null): Promise<void> {
  await db().$executeRaw`
    INSERT INTO alias_states (alias, fault) VALUES (${name}, ${fault})
    ON CONFLICT (alias) DO UPDATE SET fault = excluded.fault WHERE alias_states.fault IS DISTINCT FROM excluded.fault`;
}

/** By alias, for those that have one. */
export async function readFaults(aliases: Alias[]): Promise<Map<string, string>> {
  if (aliases.length === 0) return new Map();
  const where = { alias: { in: aliases.map(({ name }) => name) } };
  const states = await db().aliasState.findMany({ where, orderBy: { alias: "asc" } });
  return new Map(states.flatMap(({ alias, fault }) => (fault ? [[alias, fault]] : [])));
}
