import { z } from "zod";
import type { Write } from "@/lib/auth/audited";
import type { Scope } from "@/lib/auth/scope";
import type { Transaction } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { maskerFor, proseOf } from "@/lib/passages/prose";
import { type Column, columnSchema, spelled } from "@/lib/plan/types";
import { tableNameSchema } from "./name";

export const SAVE_MODES = ["create", "append", "overwrite"] as const;

const targetSchema = z.object({
  name: tableNameSchema,
  description: proseOf(LIMITS.valueCharacters).optional(),
  mode: z.enum(SAVE_MODES),
});

/** Where rows or a view are to go. Without a description, the one that is there stays. */
export type Target = z.infer<typeof targetSchema>;

export async function targetOf(scope: Scope, input: Target): Promise<Target> {
  const target = parseInput(targetSchema, input);
  return { ...target, description: (await maskerFor(scope)).text(target.description) };
}

/** What has the name now. Refuses unless a table or a view may be saved under it. */
export async function holderOf(tx: Transaction, projectId: number, { name, mode }: Target, kind: "table" | "view") {
  const holder = await tx.projectTable.findFirst({ where: { projectId, name } });
  if (!holder) {
    if ((await tx.projectTable.count({ where: { projectId } })) >= LIMITS.tablesPerProject)
      throw pastLimit("tablesPerProject");
    return undefined;
  }
  const held = holder.query === null ? "table" : "view";
  if (held !== kind) throw new AppError("conflict", `${name} is a ${held}. Drop it first, or choose another name.`);
  if (mode === "create") {
    const ways = kind === "table" ? "Append to it, overwrite it," : "Overwrite it,";
    throw new AppError("conflict", `There is a ${held} named ${name} already. ${ways} or choose another name.`);
  }
  return { id: holder.id, columns: z.array(columnSchema).parse(holder.columns) };
}

export async function putTable(
  { tx, projectId, actor }: Write,
  { name, description }: Target,
  columns: Column[],
  query?: string,
): Promise<number> {
  const current = { columns: columns.map(spelled), query, author: actor, updatedAt: new Date() };
  const { id } = await tx.projectTable.upsert({
    where: { projectId_name: { projectId, name } },
    create: { projectId, name, description: description ?? "", ...current },
    update: { description, ...current },
  });
  return id;
}

export function checkWidth(columns: Column[]): void {
  if (columns.length === 0) throw new AppError("invalid_input", "A table needs a column. Select at least one.");
  if (columns.length > LIMITS.columnsPerTable) throw pastLimit("columnsPerTable");
}

/** Their rows stay for an hour, in which a query that has begun can end. Then `prune` removes them in batches. */
export async function releaseLoads(tx: Transaction, tableId: number): Promise<void> {
  await tx.tableLoad.updateMany({ where: { tableId }, data: { tableId: null, updatedAt: new Date() } });
}
