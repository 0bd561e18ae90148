import { createHash } from "node:crypto";
import { z } from "zod";
import { audited, type Write } from "@/lib/auth/audited";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { DOCUMENT_FORMATS, type Passage } from "@/lib/documents/document";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { lineSchema, maskerFor } from "@/lib/passages/prose";
import { setPassages } from "@/lib/passages/store";
import { firstOfEach } from "@/lib/lists";
import { oneLine, shorten, storable } from "@/lib/text";
import { readContent } from "./read-content";

export const newDocumentShape = {
  title: lineSchema.optional().describe("Instead of the document's own"),
  format: z.enum(DOCUMENT_FORMATS).optional().describe('Found by itself if left out. A transcript is "Speaker: text".'),
  name: z
    .string()
    .overwrite((name) => oneLine(storable(name)).normalize())
    .min(1, "must not be empty")
    .max(LIMITS.nameCharacters)
    .optional()
    .describe("Such as its file's path; by default its title. The same name again makes a new version."),
};

export const addedSchema = z.object({
  document_id: z.int(),
  title: z.string(),
  name: z.string(),
  format: z.enum(DOCUMENT_FORMATS),
  version: z.int(),
  outcome: z.enum(["added", "updated", "unchanged"]),
  passages: z.int(),
  new_passages: z.int().describe("Only these are embedded"),
  notes: z.array(z.string()),
});
export type Added = z.infer<typeof addedSchema>;

interface Identity {
  name: string;
  title: string;
  passages: Passage[];
  beside: string[];
}

const stemOf = (name: string) => name.replace(/^.*\//, "").replace(/(?<=.)\.\w{1,8}$/, "");

/**
 * The document of this name. One file may be reached by several paths, so else the one of this title whose path ends
 * alike and which has a passage in common. What is added beside it is known to be another file.
 */
async function earlierOf({ tx, projectId }: Write, { name, title, passages, beside }: Identity) {
  const near = await tx.document.findMany({ where: { projectId, OR: [{ name }, { title }] } });
  const same = near.find((other) => other.name === name);
  const [alike, another] = near.filter(
    (other) => !beside.includes(other.name) && (other.name.endsWith(`/${name}`) || name.endsWith(`/${other.name}`)),
  );
  if (same || !alike || another) return same;
  const texts = new Set(passages.map(({ text }) => text));
  const stored = await tx.passage.findMany({ where: { documentId: alike.id }, select: { text: true } });
  return stored.some(({ text }) => texts.has(text)) ? alike : undefined;
}

function searchableOf(title: string, { text, ...place }: Passage) {
  const path = firstOfEach([title, ...place.headings, place.speaker ?? ""], (part) => part.toLowerCase());
  return { context: path.filter(Boolean).join(" > "), text, place };
}

/**
 * Reads a document and stores it in one commit, as a new one or as a new version.
 * @param beside The names of all that are being added with it.
 */
export async function addDocument(
  scope: Scope,
  data: Uint8Array | string,
  input: unknown,
  beside: string[] = [],
): Promise<Added> {
  allowedProject(scope, "write");
  const given = parseInput(z.object(newDocumentShape), input);
  const { content, passages } = await readContent(scope, { data, name: given.name, format: given.format });
  const mask = await maskerFor(scope);
  const named = mask.text(given.title) ?? content.title ?? (given.name && stemOf(given.name));
  if (!named) throw new AppError("invalid_input", "The document has no title of its own. Give it a title or a name.");
  const title = shorten(oneLine(named), LIMITS.keyCharacters);
  const hash = createHash("sha256")
    .update(JSON.stringify([title, content]))
    .digest("base64url");

  return audited(scope, { area: "knowledge" }, async (write) => {
    const { tx, projectId, actor, record } = write;
    const earlier = await earlierOf(write, { name: given.name ?? title, title, passages, beside });
    const name = earlier?.name ?? given.name ?? title;
    const facts = { title, name, format: content.format, passages: passages.length, notes: content.notes };
    if (
      earlier &&
      (await tx.documentVersion.count({ where: { documentId: earlier.id, version: earlier.version, hash } }))
    )
      return { ...facts, document_id: earlier.id, version: earlier.version, outcome: "unchanged", new_passages: 0 };

    const others = await tx.passage.count({ where: { projectId, documentId: { not: earlier?.id ?? 0 } } });
    if (others + passages.length > LIMITS.passagesPerProject) throw pastLimit("passagesPerProject");
    const current = { title, version: (earlier?.version ?? 0) + 1, updatedAt: new Date() };
    const { id, version, project } = await tx.document.upsert({
      where: { projectId_name: { projectId, name } },
      create: { projectId, name, ...current },
      update: current,
      include: { project: { select: { keptVersions: true } } },
    });
    await tx.documentVersion.createMany({ data: { documentId: id, version, content, hash, author: actor } });
    await tx.documentVersion.deleteMany({
      where: { documentId: id, version: { lte: version - project.keptVersions } },
    });
    const searchable = passages.map((passage) => searchableOf(title, passage));
    const added = await setPassages(tx, projectId, ["documentId", id], searchable);
    await record(earlier ? "updated a document" : "added a document", `${name}, version ${version}`);
    return { ...facts, document_id: id, version, outcome: earlier ? "updated" : "added", new_passages: added };
  });
}
