import { hash } from "node:crypto";
import { promisify } from "node:util";
import { zstdCompress } from "node:zlib";
import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { nameField, optional } from "@/lib/formats/fields";
import { LIMITS } from "@/lib/limits";
import { readBundle } from "@/lib/source-maps/bundle";
import { storableJson } from "@/lib/text";
import { inTurn } from "@/lib/turns";
import { checksumSchema, joinChunks, missingChunks } from "./chunks";
import { carryToMappedKeys } from "./late-maps";
import { saveRelease } from "./releases";

export const assemblySchema = z.object({
  checksum: checksumSchema,
  chunks: z
    .array(checksumSchema)
    .min(1)
    .max(LIMITS.chunksPerBundle, `may number at most ${LIMITS.chunksPerBundle} (chunksPerBundle)`),
  version: optional(nameField),
  dist: optional(nameField),
});
type Assembly = z.output<typeof assemblySchema>;

async function keepMap(projectId: number, map: Buffer): Promise<string> {
  const [checksum, seenAt] = [hash("sha256", map), new Date()];
  const { count } = await db().sourceMap.updateMany({ where: { projectId, checksum }, data: { seenAt } });
  if (count === 0) {
    const content = await promisify(zstdCompress)(map);
    await db().sourceMap.createMany({ data: { projectId, checksum, content, seenAt }, skipDuplicates: true });
  }
  return checksum;
}

async function assemble(scope: Scope, { checksum, chunks, version, dist }: Assembly): Promise<string[]> {
  const projectId = allowedProject(scope, "release");
  // What the request leaves out is in the manifest, and so settled by the checksum.
  if (await db().bundle.count({ where: { projectId, checksum, release: version, dist } })) return [];
  const missing = await missingChunks(projectId, chunks);
  if (missing.length > 0) return missing;

  const bytes = await joinChunks(projectId, chunks);
  if (hash("sha1", bytes) !== checksum)
    throw new AppError("invalid_input", "The chunks, joined in this order, do not have that checksum. Upload again.");
  const bundle = await readBundle(bytes, (map) => keepMap(projectId, map));
  const release = version ?? bundle.release;
  if (release) await saveRelease(scope, { version: release });
  await db().$executeRaw`
    WITH bundle AS (
      INSERT INTO bundles (project_id, checksum, release, dist, created_at)
      VALUES (${projectId}, ${checksum}, ${release ?? ""}, ${dist ?? bundle.dist ?? ""}, ${new Date()}) ON CONFLICT DO NOTHING RETURNING id
    )
    INSERT INTO scripts (bundle_id, project_id, url, debug_id, map_checksum)
    SELECT bundle.id, ${projectId}, url, "debugId", map
    FROM bundle, json_to_recordset(${storableJson(bundle.scripts)}::json) AS s (url text, "debugId" text, map text)`;
  return [];
}

/** Stores the bundle that the chunks make, and answers with those that are still to be uploaded. A repeat is harmless. */
export function assembleBundle(scope: Scope, assembly: Assembly): Promise<string[]> {
  // One at a time in a process, since each is held whole in memory.
  return inTurn("assemble", async () => {
    const missing = await assemble(scope, assembly);
    if (missing.length === 0) await carryToMappedKeys(scope);
    return missing;
  });
}
