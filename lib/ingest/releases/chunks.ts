import { hash } from "node:crypto";
import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";

export const checksumSchema = z
  .string()
  .toLowerCase()
  .regex(/^[\da-f]{40}$/, "must be a SHA-1 in hex");

export async function storeChunk(scope: Scope, name: string, content: Buffer): Promise<void> {
  const projectId = allowedProject(scope, "release");
  const checksum = hash("sha1", content);
  if (checksum !== name.toLowerCase())
    throw new AppError(
      "invalid_input",
      "A chunk's file name must be the SHA-1 of its inflated content. Send it again.",
    );
  await db().$executeRaw`
    INSERT INTO upload_chunks (project_id, checksum, content, created_at) VALUES (${projectId}, ${checksum}, ${content}, ${new Date()})
    ON CONFLICT (project_id, checksum) DO UPDATE SET created_at = excluded.created_at`;
}

export async function missingChunks(projectId: number, checksums: string[]): Promise<string[]> {
  const present = await db().$queryRaw<{ checksum: string; size: number }[]>`
    SELECT checksum, octet_length(content) AS size FROM upload_chunks WHERE project_id = ${projectId} AND checksum = ANY(${checksums}::text[])`;
  const sizes = new Map(present.map(({ checksum, size }) => [checksum, size]));
  if (checksums.reduce((sum, checksum) => sum + (sizes.get(checksum) ?? 0), 0) > LIMITS.bundleBytes)
    throw pastLimit("bundleBytes");
  return [...new Set(checksums)].filter((checksum) => !sizes.has(checksum));
}

export async function joinChunks(projectId: number, checksums: string[]): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  for (const checksum of checksums) {
    const chunk = await db().uploadChunk.findUnique({ where: { projectId_checksum: { projectId, checksum } } });
    if (chunk) parts.push(chunk.content);
  }
  return Buffer.concat(parts);
}
