import { audited } from "@/lib/auth/audited";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import type { Column } from "@/lib/plan/types";
import { checkWidth, holderOf, putTable, type Target, targetOf } from "./place";

interface View extends Target {
  mode: "create" | "overwrite";
  columns: Column[];
  /** `querySchema`, as JSON text. The caller has checked it. */
  query: string;
}

export async function saveView(scope: Scope, { columns, query, ...input }: View) {
  const projectId = allowedProject(scope, "write");
  const target = await targetOf(scope, input);
  checkWidth(columns);
  return audited(scope, { area: "explore" }, async (write) => {
    const holder = await holderOf(write.tx, projectId, target, "view");
    await putTable(write, target, columns, query);
    await write.record(holder ? "overwrote a view" : "created a view", target.name);
    return { name: target.name, columns };
  });
}
