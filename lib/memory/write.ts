import { z } from "zod";
import { audited, type Write } from "@/lib/auth/audited";
import type { Scope } from "@/lib/auth/scope";
import { withholdTurns } from "@/lib/conversations/withhold";
import { AppError, parseInput } from "@/lib/errors";
import { expiryOf, expirySchema, lineSchema, maskerFor, metadataSchema, proseSchema } from "@/lib/passages/prose";
import { setPassages } from "@/lib/passages/store";
import { rowIdSchema } from "@/lib/db/client";
import { type Entry, MEMORY_KINDS } from "./entry";
import { findEntry, requireEntry } from "./read";

export const versionSchema = rowIdSchema.min(1);

const writerShape = {
  expected_version: rowIdSchema
    .min(0)
    .optional()
    .describe("The version that you read, or 0 for a new key. If another has written since, nothing is changed."),
  agent: lineSchema.optional().describe("Your name, as its author"),
};

export const rememberShape = {
  key: lineSchema.describe('Short and lasting, such as "owner/payments"'),
  content: proseSchema,
  kind: z.enum(MEMORY_KINDS).optional().describe("Kept from the last version if left out, as are metadata and expires"),
  source: lineSchema.optional().describe("Where this is known from"),
  metadata: metadataSchema.optional(),
  expires: expirySchema.optional().describe('For a short-term entry: a span such as 2h, a time, or "never"'),
  ...writerShape,
};

export const forgetShape = { key: lineSchema, ...writerShape };
export const rollbackShape = { key: lineSchema, version: versionSchema, ...writerShape };

type Change = Pick<Entry, "key" | "content"> &
  Partial<Pick<Entry, "kind" | "metadata" | "source" | "restores" | "expiresAt">>;

function refuseIfStale(key: string, current: Entry | undefined, expected: number | undefined): void {
  if (expected === undefined || expected === (current?.version ?? 0)) return;
  const now = current ? `is at version ${current.version}, by ${current.author}` : "is not remembered any more, or yet";
  throw new AppError("conflict", `"${key}" ${now}, and you expected version ${expected}. Read it again, then write.`);
}

/** The one way in which a version is written. The caller holds the lock on the project's memory. */
export async function writeVersion(write: Write, change: Change, expected?: number): Promise<Entry> {
  const { tx, projectId, actor, record } = write;
  const { key, content, source, restores, expiresAt } = change;
  const current = await findEntry(tx, projectId, key);
  // One that has expired may still be stored.
  if (!current) await tx.memory.deleteMany({ where: { projectId, key } });
  refuseIfStale(key, current, expected);
  if (expiresAt && current && !current.expiresAt)
    throw new AppError(
      "invalid_input",
      `"${key}" is kept for good, and its history would expire too. Use another key, or forget it first.`,
    );

  const version = (current?.version ?? 0) + 1;
  const {
    id: memoryId,
    expiresAt: until,
    project,
  } = await tx.memory.upsert({
    where: { projectId_key: { projectId, key } },
    create: { projectId, key, version, expiresAt },
    update: { version, expiresAt },
    include: { project: { select: { keptVersions: true } } },
  });
  const kind = change.kind ?? current?.kind ?? "fact";
  const metadata = change.metadata ?? current?.metadata ?? "{}";
  const createdAt = new Date(Math.max(Date.now(), Number(current?.createdAt ?? 0) + 1));
  await tx.memoryVersion.createMany({
    data: { memoryId, version, kind, content, metadata, author: actor, source, restores, createdAt },
  });
  await tx.memoryVersion.deleteMany({ where: { memoryId, version: { lte: version - project.keptVersions } } });
  await setPassages(tx, projectId, ["memoryId", memoryId], [{ context: key, text: content }]);
  await record(restores ? `rolled memory back to version ${restores}` : "remembered", `${key}, version ${version}`);
  const written = { kind, content, metadata, author: actor, source: source ?? null, restores: restores ?? null };
  // Not read back, since it may have expired by now.
  return { key, version, isCurrent: true, ...written, createdAt, expiresAt: until };
}

export async function remember(scope: Scope, input: unknown): Promise<Entry> {
  const { key, kind, agent, expected_version, ...given } = parseInput(z.object(rememberShape), input);
  const mask = await maskerFor(scope);
  const change = {
    key,
    kind,
    content: mask.text(given.content),
    source: mask.text(given.source),
    metadata: mask.json(given.metadata),
    expiresAt: expiryOf(given.expires),
  };
  return audited(scope, { area: "memory", agent }, (write) => writeVersion(write, change, expected_version));
}

/** Writes an earlier version again, as a new one. */
export function rollBack(scope: Scope, input: unknown): Promise<Entry> {
  const { key, version, agent, expected_version } = parseInput(z.object(rollbackShape), input);
  return audited(scope, { area: "memory", agent }, async (write) => {
    const { content, kind, metadata, source } = await requireEntry(write.tx, write.projectId, key, version);
    return writeVersion(write, { key, content, kind, metadata, source, restores: version }, expected_version);
  });
}

/** Removes every version, and the vectors. Answers with the version that was current. */
export function forget(scope: Scope, input: unknown): Promise<Entry> {
  const { key, agent, expected_version } = parseInput(z.object(forgetShape), input);
  return audited(scope, { area: "memory", agent }, async ({ tx, projectId, record }) => {
    const current = await requireEntry(tx, projectId, key);
    refuseIfStale(key, current, expected_version);
    await tx.memory.deleteMany({ where: { projectId, key } });
    await tx.proposal.deleteMany({ where: { key, conversation: { projectId } } });
    await withholdTurns(tx, projectId, key);
    await record("forgot", key);
    return current;
  });
}
