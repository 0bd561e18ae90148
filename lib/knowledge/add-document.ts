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

export const uploadShape = {
  ...newDocumentShape,
  same_name: z
    .enum(["version", "compare"])
    .optional()
    .describe("With compare, a document of this name stays as it is unless it has this title or some of this text"),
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

const stemOf = (name: string) => name.replace(/^.*\//, "").replace(/(?<=.)\.\w{1,8}$/, "");

const named = ({ tx, projectId }: Write, name: string) => tx.document.findFirst({ where: { projectId, name } });

/** A browser tells a file's name without its folder, so two of one name, such as README.md, may have nothing in common. */
async function nameApart(write: Write, name: string, title: string, passages: Passage[]): Promise<string> {
  const [holder, apart] = [await named(write, name), `${name} (${title})`];
  if (!holder || holder.title === title) return name;
  if (await named(write, apart)) return apart;
  const texts = new Set(passages.map(({ text }) => text));
  const stored = await write.tx.passage.findMany({ where: { documentId: holder.id }, select: { text: true } });
  return stored.some(({ text }) => texts.has(text)) ? name : apart;
}

/** The same file may have been added by its path. */
async function noteOnTwin({ tx, projectId }: Write, name: string, title: string): Promise<string[]> {
  const twin = (await tx.document.findMany({ where: { projectId, title } })).find((other) =>
    other.name.endsWith(`/${name}`),
  );
  return twin ? [`${twin.name} has the same title. If this replaces it, remove that one.`] : [];
}

function searchableOf(title: string, { text, ...place }: Passage) {
  const path = firstOfEach([title, ...place.headings, place.speaker ?? ""], (part) => part.toLowerCase());
  return { context: path.filter(Boolean).join(" > "), text, place };
}

/** Reads a document and stores it in one commit, as a new one or as a new version. */
export async function addDocument(scope: Scope, data: Uint8Array | string, input: unknown): Promise<Added> {
  allowedProject(scope, "write");
  const given = parseInput(z.object(uploadShape), input);
  const { content, passages } = await readContent(scope, { data, name: given.name, format: given.format });
  const mask = await maskerFor(scope);
  const heading = mask.text(given.title) ?? content.title ?? (given.name && stemOf(given.name));
  if (!heading) throw new AppError("invalid_input", "The document has no title of its own. Give it a title or a name.");
  const title = shorten(oneLine(heading), LIMITS.keyCharacters);
  const hash = createHash("sha256")
    .update(JSON.stringify([title, content]))
    .digest("base64url");

  return audited(scope, { area: "knowledge" }, async (write) => {
    const { tx, projectId, actor, record } = write;
    const wanted = given.name ?? title;
    const name = given.same_name === "compare" ? await nameApart(write, wanted, title, passages) : wanted;
    const earlier = await named(write, name);
    const notes = [...content.notes, ...(earlier ? [] : await noteOnTwin(write, name, title))];
    const facts = { title, name, format: content.format, passages: passages.length, notes };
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
