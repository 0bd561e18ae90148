import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db, type Sql, sql, type Transaction } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import type { Query } from "@/lib/passages/query";
import { searchPassages } from "@/lib/passages/search";
import type { Entry, MemoryKind } from "./entry";

const COLUMNS = sql`m.key, v.version, v.version = m.version AS "isCurrent", v.kind::text, v.content, v.metadata, v.author, v.source,
  v.restores, v.created_at AS "createdAt", m.expires_at AS "expiresAt"`;

/** An entry is gone the moment that it expires, though a job removes it only later. */
const alive = (projectId: number) =>
  sql`m.project_id = ${projectId} AND (m.expires_at IS NULL OR m.expires_at > ${new Date()})`;

export interface EntryFilter {
  key?: string;
  prefix?: string;
  kind?: MemoryKind;
  version?: number;
  asOf?: Date;
}

/** SQL that joins each entry `m` to the version `v` that is asked for: by default, the current one. */
function versionAsked({ version, asOf }: EntryFilter): Sql {
  const wanted = asOf
    ? sql`(SELECT max(version) FROM memory_versions WHERE memory_id = m.id AND created_at <= ${asOf})`
    : (version ?? sql`m.version`);
  return sql`JOIN memory_versions v ON v.memory_id = m.id AND v.version = ${wanted}`;
}

function chosen(projectId: number, filter: EntryFilter): Sql {
  const { key, prefix = "", kind } = filter;
  return sql`FROM memories m ${versionAsked(filter)} WHERE ${alive(projectId)} AND starts_with(m.key, ${prefix})
    AND ${key === undefined ? sql`true` : sql`m.key = ${key}`} AND ${kind ? sql`v.kind::text = ${kind}` : sql`true`}`;
}

export async function findEntry(tx: Transaction, projectId: number, key: string, version?: number) {
  return (await tx.$queryRaw<Entry[]>`SELECT ${COLUMNS} ${chosen(projectId, { key, version })}`).at(0);
}

/** The same, where it must be there. The failure says which versions are. */
export async function requireEntry(tx: Transaction, projectId: number, key: string, version?: number): Promise<Entry> {
  const entry = await findEntry(tx, projectId, key, version);
  if (entry) return entry;
  if (!(await findEntry(tx, projectId, key)))
    throw new AppError("not_found", `Nothing is remembered under "${key}". Search memory to find its key.`);
  const { _min, _max } = await tx.memoryVersion.aggregate({
    where: { memory: { projectId, key } },
    _min: { version: true },
    _max: { version: true },
  });
  throw new AppError(
    "not_found",
    `"${key}" has no version ${version}. Versions ${_min.version} to ${_max.version} are kept.`,
  );
}

export function getEntry(scope: Scope, key: string, version?: number): Promise<Entry> {
  return requireEntry(db(), allowedProject(scope, "read"), key, version);
}

/** The latest written first. */
export async function listEntries(scope: Scope, filter: EntryFilter & { limit: number; offset?: number }) {
  const from = chosen(allowedProject(scope, "read"), filter);
  const entries = await db().$queryRaw<Entry[]>`
    SELECT ${COLUMNS} ${from} ORDER BY v.created_at DESC, m.id DESC LIMIT ${filter.limit} OFFSET ${filter.offset ?? 0}`;
  const [{ total }] = await db().$queryRaw<[{ total: number }]>`SELECT count(*)::int AS total ${from}`;
  return { entries, total };
}

/** Entries are found by what they say now, whichever version is asked for. */
export function searchMemory(
  scope: Scope,
  query: Query,
  filter: EntryFilter & { limit: number; offset?: number; least?: number },
) {
  const among = sql`p.memory_id IN (SELECT m.id ${chosen(allowedProject(scope, "read"), filter)})`;
  const joins = sql`JOIN memories m ON m.id = p.memory_id ${versionAsked(filter)}`;
  return searchPassages<Entry>(scope, { ...filter, query, among }, { columns: COLUMNS, joins });
}

/** The versions that are kept, the latest first. */
export async function listVersions(scope: Scope, key: string): Promise<Entry[]> {
  const projectId = allowedProject(scope, "read");
  await requireEntry(db(), projectId, key);
  return db().$queryRaw`
    SELECT ${COLUMNS} FROM memories m JOIN memory_versions v ON v.memory_id = m.id
    WHERE ${alive(projectId)} AND m.key = ${key} ORDER BY v.version DESC`;
}
