import { db } from "@/lib/db/client";
import { headerSchema, keyOfShapes } from "@/lib/formats/logs/headers/header";
import { HeaderReader } from "@/lib/formats/logs/headers/header-reader";

/** Senders name their sources, so their number needs a bound. Past it, headers are learned anew each time. */
const MOST_PER_PROJECT = 2000;

/** The headers learned from a source so far, and a way to keep those that the reader goes on to learn. */
export async function openHeaders(projectId: number, source: string) {
  const rows = await db().logHeader.findMany({ where: { projectId, source }, orderBy: { key: "asc" } });
  const reader = new HeaderReader(rows.map(({ header }) => headerSchema.parse(header)));
  let saved = rows.length;

  async function save(): Promise<void> {
    const learned = reader.headers.slice(saved);
    saved += learned.length;
    if (learned.length === 0 || (await db().logHeader.count({ where: { projectId } })) >= MOST_PER_PROJECT) return;
    await db().logHeader.createMany({
      data: learned.map((header) => ({ projectId, source, key: keyOfShapes(header.opening), header })),
      skipDuplicates: true,
    });
  }
  return { reader, save };
}
