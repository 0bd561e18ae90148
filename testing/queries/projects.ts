// The rows that random queries run on.
import { createProject } from "@/lib/actions/projects";
import { createToken } from "@/lib/actions/tokens";
import { operatorScope, type Scope, TOKEN_SCOPES } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { saveRows } from "@/lib/explore/tables/save-rows";
import { embedPassages } from "@/lib/passages/embed";
import { plain } from "@/lib/plan/types";
import { clientWith } from "../client";
import { send } from "../database";
import { sentryEvent, times } from "../events";
import type { Columns } from "./relations";
import { SQL_TYPES } from "./terms";

export const TABLES = {
  events: { issue_id: "integer", service: "string", message: "string", timestamp: "timestamp", severity: "severity" },
  issues: { issue_id: "integer", service: "string", title: "string", last_seen: "timestamp" },
  teams: {
    service: "string",
    size: "integer",
    load: "double",
    budget: "decimal",
    on_call: "boolean",
    since: "timestamp",
    due: "date",
  },
} satisfies Record<string, Columns>;

const cycle = <Item>(index: number, items: Item[]) => items[index % items.length] as Item;
const moment = (index: number) => new Date(Date.UTC(2026, 2, 1 + (index % 8), (index * 5) % 24)).toISOString();
const SERVICES = ["checkout", "search", null, "Mail", "checkout"];
const MESSAGES = ["card declined", "It's 100% full", "no route to a\\b", "café 42 timed out"];

/** Gives a project rows in every table of the catalog. Each text that a sender or a person writes ends in `mark`. */
export async function fillProject(scope: Scope, mark: string) {
  const marked = (text: string | null) => text && text + mark;
  const events = times(14, (index) =>
    sentryEvent(`Fault${index % 5}${mark}`, cycle(index, MESSAGES) + mark, [`step${index % 5}${mark}`], {
      event_id: `event-${index}${mark}`,
      timestamp: moment(index),
      level: cycle(index, ["error", "warning", "info"]),
      tags: { service: marked(cycle(index, SERVICES)) ?? undefined },
    }),
  );
  await send(scope, ...events);
  const teams = times(9, (index) => [
    marked(cycle(index, [...SERVICES, ""])),
    cycle(index, [1, 2, null, 3, 0, 2, -1]),
    cycle(index, [0.25, null, 2, 1.5, 2]),
    cycle(index, [10.1, 0.5, 3, null]),
    cycle(index, [true, false, null, true]),
    index % 4 === 1 ? null : moment(index),
    index % 3 === 2 ? null : moment(index * 2).slice(0, 10),
  ]);
  const columns = Object.entries(TABLES.teams).map(([name, kind]) => ({ name, type: plain(kind) }));
  await saveRows(scope, { name: "teams", mode: "create", columns, rows: [...teams, ...teams.slice(0, 1)] });

  const client = clientWith((await createToken(scope, { name: `token${mark}`, scopes: TOKEN_SCOPES })).token);
  const [name, content] = [`name${mark}`, `Restart the gateway${mark}`];
  await client.tool("add_document", { name: `${name}.md`, content: `# ${name}\n\n${content}` });
  await client.tool("remember", { key: name, content });
  await client.tool("append_conversation", { conversation: name, title: name, turns: [{ role: "user", content }] });
  await client.tool("create_task", { title: name, description: content });
  await client.tool("add_finding", { topic: name, content, confidence: 0.5, agent: name });
  await embedPassages(scope);
  const { id: projectId, organizationId } = await db().project.findUniqueOrThrow({ where: { id: scope.projectId } });
  await db().modelCall.create({
    data: {
      organizationId,
      projectId,
      purpose: "chat",
      alias: name,
      model: name,
      outcome: "ok",
      startedAt: new Date(),
    },
  });
  return client;
}

/** Of the same person in the same organization, so that only the project tells their rows apart. */
export async function neighbourOf(scope: Scope): Promise<Scope> {
  return operatorScope((await createProject(scope, { name: "Neighbour" })).id, scope.userId);
}

/** Copies a project's rows into ordinary tables in the schema `plain`, by no code of Explore's. */
export async function copyToPlainTables({ projectId }: Scope): Promise<void> {
  const cells = Object.values(TABLES.teams).map((kind, index) => `(cells ->> ${index})::${SQL_TYPES[kind]}`);
  const sources = {
    events: "SELECT issue_id, service, message, timestamp AT TIME ZONE 'UTC', severity FROM events",
    issues: "SELECT id, service, title, last_seen AT TIME ZONE 'UTC' FROM issues",
    teams: `SELECT ${cells.join()} FROM table_rows JOIN table_loads ON table_loads.id = load_id`,
  };
  await db().$executeRaw`CREATE SCHEMA plain`;
  for (const [name, source] of Object.entries(sources)) {
    const columns = Object.entries(TABLES[name as keyof typeof TABLES]).map(
      ([column, kind]) => `"${column}" ${kind === "severity" ? kind : SQL_TYPES[kind]}`,
    );
    await db().$executeRawUnsafe(`CREATE TABLE plain.${name} (${columns.join()})`);
    await db().$executeRawUnsafe(`INSERT INTO plain.${name} ${source} WHERE project_id = $1`, projectId);
    await db().$executeRawUnsafe(`ANALYZE plain.${name}`);
  }
}

/** PostgreSQL's own answer to the very text. */
export function onPlainTables(sql: string): Promise<Record<string, unknown>[]> {
  return db().$transaction(async (tx) => {
    await tx.$executeRaw`SELECT set_config('search_path', 'plain', true), set_config('timezone', 'UTC', true)`;
    return tx.$queryRawUnsafe(sql);
  });
}
