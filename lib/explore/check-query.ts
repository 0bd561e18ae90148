import type { Scope } from "@/lib/auth/scope";
import { isPlanMistake, located } from "@/lib/plan/mistake";
import type { Checked } from "@/lib/plan/results";
import { plain, spelled } from "@/lib/plan/types";
import { prepareUnbound } from "./prepare";
import type { Query } from "./query";

/** The columns and parameters of a query, or its first mistake. */
export async function checkQuery(scope: Scope, query: Query): Promise<Checked> {
  try {
    const { columns, parameters } = await prepareUnbound(scope, query);
    const used = [...parameters].map(([name, type = plain("string")]) => ({ name, type }));
    return { columns: columns.map(spelled), parameters: used.map(spelled) };
  } catch (error) {
    if (isPlanMistake(error)) return { columns: [], parameters: [], mistake: located(error, query.sql) };
    throw error;
  }
}
