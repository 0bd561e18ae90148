import { z } from "zod";
import { audited } from "@/lib/auth/audited";
import type { Scope } from "@/lib/auth/scope";
import { AppError, parseInput } from "@/lib/errors";
import { BUILT_IN_NAMES } from "../catalog/built-in";
import { tableNameSchema } from "./name";
import { releaseLoads } from "./place";

/** Removes a table or a view. */
export function dropTable(scope: Scope, given: string): Promise<{ name: string; kind: "table" | "view" }> {
  return audited(scope, { area: "explore" }, async ({ tx, projectId, record }) => {
    if (BUILT_IN_NAMES.includes(given))
      throw new AppError("invalid_input", `${given} is built in, and cannot be dropped.`);
    const { name } = parseInput(z.object({ name: tableNameSchema }), { name: given });
    const table = await tx.projectTable.findFirst({ where: { projectId, name } });
    if (!table) throw new AppError("not_found", `There is no table or view named ${name}. describe_tables lists them.`);
    await releaseLoads(tx, table.id);
    await tx.projectTable.delete({ where: { id: table.id } });
    const kind = table.query === null ? "table" : "view";
    await record(`dropped a ${kind}`, name);
    return { name, kind };
  });
}
