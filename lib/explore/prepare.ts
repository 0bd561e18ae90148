import type { Scope } from "@/lib/auth/scope";
import { AppError, isAppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { firstOfEach } from "@/lib/lists";
import { isPlanMistake, located, refuse } from "@/lib/plan/mistake";
import type { Plan } from "@/lib/plan/plan";
import type { Column } from "@/lib/plan/types";
import { runtime } from "@/lib/runtime/current";
import { BUILT_IN_NAMES } from "./catalog/built-in";
import { loadCatalog } from "./catalog/load";
import type { CatalogTable } from "./catalog/table";
import type { Checking } from "./check/context";
import { tablesRead } from "./check/origin";
import { inferredParameters, type Parameters } from "./check/parameters";
import { relationOfPlan } from "./check/steps";
import { tryCompiling } from "./compile/compiler";
import { type Relation, selectionOf, shownFields } from "./planner/relation";
import { planOf, type Query } from "./query";

/** A query that has passed every check. */
export interface Prepared {
  relation: Relation;
  columns: Column[];
  read: CatalogTable[];
}

async function viewsOf(plan: Plan, tables: Checking["tables"], views = new Map<string, Plan>()) {
  for (const name of tablesRead(plan)) {
    const table = tables.get(name);
    if (table?.kind !== "view" || views.has(name)) continue;
    const own = await planOf(table.query);
    await viewsOf(own, tables, views.set(name, own));
  }
  return views;
}

/** A row is an object, so a second `count` becomes `count_2`. */
function withDistinctNames(columns: Column[]): Column[] {
  const taken = new Set(columns.map(({ name }) => name));
  return columns.map((column, index) => {
    if (columns.findIndex(({ name }) => name === column.name) === index) return column;
    let number = 2;
    while (taken.has(`${column.name}_${number}`)) number++;
    taken.add(`${column.name}_${number}`);
    return { ...column, name: `${column.name}_${number}` };
  });
}

async function checkProgram({ text, at }: Checking["programs"][number]): Promise<void> {
  await runtime()
    .cellsThread.run("cells", { name: "jq", option: text, inputs: [], modelDir: "" })
    .catch((error: unknown) => (isAppError(error) ? refuse(error.message, at) : Promise.reject(error)));
}

/** Checks names and types, and reads no row. */
export async function prepare(scope: Scope, query: Query, parameters: Parameters): Promise<Prepared> {
  try {
    const plan = await planOf(query);
    const catalog = await loadCatalog(scope, {
      withSaved: tablesRead(plan).some((name) => !BUILT_IN_NAMES.includes(name)),
    });
    const views = await viewsOf(plan, catalog.tables);

    const found = { read: new Set<CatalogTable>(), steps: 0, parts: 0, programs: [] };
    const checking: Checking = {
      ...catalog,
      ...found,
      views,
      parameter: parameters.termOf,
      relationOf: relationOfPlan,
    };
    const relation = relationOfPlan(plan, { checking, named: new Map(), views: [] });
    for (const program of firstOfEach(checking.programs, ({ text }) => text)) await checkProgram(program);
    const fields = shownFields(relation);
    if (fields.length === 0) refuse("The plan has no columns. Give it a table in `from`.");
    if (fields.length > LIMITS.columnsPerTable) throw pastLimit("columnsPerTable");
    const columns = withDistinctNames(fields.map(({ name, term }) => ({ name, type: term.type })));
    return { relation: { ...relation, fields }, columns, read: [...checking.read] };
  } catch (error) {
    if (error instanceof RangeError && error.message.includes("call stack"))
      refuse("The query is nested too deeply. Split it with WITH.");
    throw error;
  }
}

/** The same for a query that is not about to run, whose parameters have no values. */
export async function prepareUnbound(scope: Scope, query: Query) {
  const parameters = inferredParameters();
  const prepared = await prepare(scope, query, parameters);
  const { node, cells, order } = selectionOf(prepared.relation);
  tryCompiling(node, cells, order);
  return { ...prepared, parameters: parameters.used };
}

/** Runs work on a query, and says of a mistake in it where it is. */
export async function placingMistakes<Result>(
  { sql }: Query,
  work: () => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (signal?.aborted) throw new AppError("unavailable", "The query was cancelled.");
    if (!isPlanMistake(error)) throw error;
    throw new AppError("invalid_input", located(error, sql).message);
  }
}
