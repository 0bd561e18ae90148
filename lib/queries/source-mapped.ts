import { promisify } from "node:util";
import { zstdDecompress } from "node:zlib";
import { LRUCache } from "lru-cache";
import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { type Exception, type Frame, scriptOf } from "@/lib/formats/event";
import { firstOfEach } from "@/lib/lists";
import { type Build, type Found, isMappable, resolveFrames, type Unresolved, urlsOf } from "@/lib/source-maps/resolve";
import { SourceMap } from "@/lib/source-maps/source-map";
import { storableJson } from "@/lib/text";
import { projectRules } from "./project-rules";

/** A parsed map takes about five times the memory of its text. */
const CACHED_BYTES = 64 * 2 ** 20;

/** By checksum, so an entry is never out of date. */
const parsedMaps = new LRUCache<string, { found: Found }, { projectId: number; checksum: string }>({
  maxSize: CACHED_BYTES,
  ttl: 15 * 60_000,
  ttlAutopurge: true,
  updateAgeOnGet: true,
  ignoreFetchAbort: true,
  async fetchMethod(_key, _stale, { context, options }) {
    const row = await db().sourceMap.findUnique({ where: { projectId_checksum: context } });
    if (!row) return undefined;
    const text = await promisify(zstdDecompress)(row.content);
    // A map larger than the whole cache is still kept, alone, or each event would pay for parsing it.
    options.size = Math.min(text.length + 1, CACHED_BYTES);
    return { found: SourceMap.parse(text.toString()) ?? "unreadable map" };
  },
});

type Traced = Build & { exceptions: Exception[] };

const keyOf = ({ release, dist }: Build, frame: Frame) => [frame.debugId, scriptOf(frame), release, dist].join("\n");

const framesOf = (exceptions: Exception[]): Frame[] =>
  exceptions.flatMap(({ frames, suppressed = [] }) => [...frames, ...framesOf(suppressed)]);

/** By debug id, or else by release and address. There, a script of the same dist and of the latest upload wins. */
async function findMaps(projectId: number, events: Traced[]): Promise<Map<string, Found>> {
  const wanted = events.flatMap((event) =>
    framesOf(event.exceptions)
      .filter((frame) => (frame.debugId ?? event.release) && isMappable(frame))
      .map((frame) => ({ key: keyOf(event, frame), frame, event })),
  );
  const rows = firstOfEach(wanted, ({ key }) => key).map(({ key, frame, event: { release, dist = "" } }) => ({
    key,
    debug_id: frame.debugId,
    urls: urlsOf(frame),
    release,
    dist,
  }));
  const found = new Map<string, Found>();
  if (rows.length === 0) return found;
  const scripts = await db().$queryRaw<{ key: string; checksum: string | null }[]>`
    SELECT w.key, best.map_checksum AS checksum
    FROM json_to_recordset(${storableJson(rows)}::json) AS w (key text, debug_id text, urls text[], release text, dist text), LATERAL (
      SELECT * FROM (
        SELECT id, map_checksum, 0 AS rank FROM scripts WHERE project_id = ${projectId} AND debug_id = w.debug_id
        UNION ALL
        SELECT s.id, s.map_checksum, 1 + (b.dist <> w.dist)::int FROM bundles b JOIN scripts s ON s.bundle_id = b.id
        WHERE b.project_id = ${projectId} AND b.release = w.release AND b.dist IN (w.dist, '') AND s.url = ANY(w.urls)
          -- Two debug ids that differ are two builds.
          AND (s.debug_id = w.debug_id) IS NOT FALSE
      ) candidates ORDER BY map_checksum IS NULL, rank, id DESC LIMIT 1
    ) best`;
  for (const { key, checksum } of scripts) {
    const cached =
      checksum && (await parsedMaps.fetch(`${projectId} ${checksum}`, { context: { projectId, checksum } }));
    found.set(key, cached ? cached.found : "script without map");
  }
  return found;
}

export async function hasScripts({ projectId }: Scope): Promise<boolean> {
  return (
    (await db().$queryRaw<unknown[]>`SELECT 1 AS found FROM scripts WHERE project_id = ${projectId} LIMIT 1`).length > 0
  );
}

export interface Mapped<Event> {
  /** The very same object where no frame was resolved. */
  event: Event;
  unresolved: Unresolved[];
}

/**
 * Events with their frames resolved by the project's uploaded source maps. Nothing is ever fetched from an address
 * that an event names. It needs no right, since whoever sends events has the maps applied without seeing them.
 */
export async function sourceMapped<Event extends Traced>(scope: Scope, events: Event[]): Promise<Mapped<Event>[]> {
  const maps = await findMaps(scope.projectId, events);
  const redact = maps.size > 0 ? (await projectRules(scope)).redact : String;
  return events.map((event) => {
    if (!framesOf(event.exceptions).some(isMappable)) return { event, unresolved: [] };
    const { exceptions, resolved, unresolved } = resolveFrames(
      event,
      (frame) => maps.get(keyOf(event, frame)) ?? "nothing",
      redact,
    );
    return { event: resolved > 0 ? { ...event, exceptions } : event, unresolved };
  });
}
