import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import { MODEL_DIMENSIONS } from "@/lib/embeddings/model";
import { wantedModel } from "@/lib/embeddings/vector-model";
import { columnSchema } from "@/lib/plan/types";
import { own } from "../compile/block";
import { fromJson } from "../compile/storage";
import { readQuery } from "../query";
import { builtInTables } from "./built-in";
import type { Embedding } from "./define";
import type { CatalogTable } from "./table";

const savedSchema = z.object({
  name: z.string(),
  description: z.string(),
  columns: z.array(columnSchema),
  query: z.string().nullable(),
  loads: z.array(z.int()),
});

function savedTable({ name, description, columns, query, loads }: z.infer<typeof savedSchema>): CatalogTable {
  const described = columns.map((column) => ({ ...column, description: "" }));
  if (query !== null) return { kind: "view", name, description, columns: described, query: readQuery(query) };
  return {
    kind: "table",
    name,
    description,
    columns: described.map((column, index) => ({
      ...column,
      sql: own(fromJson(column.type, `t.cells -> ${index}`, `t.cells ->> ${index}`)),
    })),
    from: sql`table_rows t`,
    where: sql`t.load_id = ANY(${loads}::int[])`,
    key: { table: sql`table_rows`, column: sql`id`, sql: sql`t.id` },
    isFenced: true,
  };
}

/** The tables as a scope sees them at one moment. */
export async function loadCatalog(scope: Scope, { withSaved }: { withSaved: boolean }) {
  const projectId = allowedProject(scope, "read");
  const saved = sql`(SELECT json_agg(t ORDER BY name) FROM (
    SELECT name, description, columns, query, ARRAY(SELECT id FROM table_loads WHERE table_id = t.id) AS loads
    FROM project_tables t WHERE project_id = ${projectId}) t)`;
  const [project] = await db().$queryRaw<{ model: string | null; saved: unknown }[]>`
    SELECT embedding_model AS model, ${withSaved ? saved : sql`NULL::json`} AS saved FROM projects WHERE id = ${projectId}`;
  const embedding: Embedding = {
    kind: "embedding",
    size: MODEL_DIMENSIONS,
    model: project?.model ?? wantedModel().name,
  };
  const now = new Date();
  const tables = [
    ...builtInTables(scope, embedding, now),
    ...z
      .array(savedSchema)
      .parse(project?.saved ?? [])
      .map(savedTable),
  ];
  return { tables: new Map<string, CatalogTable>(tables.map((table) => [table.name, table])), embedding, now };
}
