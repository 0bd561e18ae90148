import { extname, sep } from "node:path";
import type { Scope } from "@/lib/auth/scope";
import type { DocumentFormat } from "@/lib/documents/document";
import { DOCUMENT_EXTENSIONS } from "@/lib/documents/formats";
import { AppError, isAppError } from "@/lib/errors";
import { listFiles, type Source } from "@/lib/files/list-files";
import { bytesOf } from "@/lib/files/read-file";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { type Added, addDocument } from "./add-document";

/** Adds files, and the documents in folders, each under its source's name. One that is refused stops no other. */
export async function addFiles(
  scope: Scope,
  sources: Source[],
  { title, format, ...options }: WorkOptions & { title?: string; format?: DocumentFormat } = {},
) {
  const { files, passedOver } = await listFiles(sources, (name) =>
    DOCUMENT_EXTENSIONS.includes(extname(name).toLowerCase()),
  );
  if (files.length === 0)
    throw new AppError(
      "invalid_input",
      `There is no document there. In a folder, these are read: ${DOCUMENT_EXTENSIONS.join(", ")}.`,
    );
  if (title && files.length > 1)
    throw new AppError("invalid_input", `A title is for one document, and these are ${files.length}.`);
  const documents: Added[] = [];
  const refused: { name: string; message: string }[] = [];
  for (const [done, file] of files.entries()) {
    await checkpoint(options, { step: "Reading documents", done, total: files.length });
    const name = file.name.replaceAll(sep, "/");
    try {
      documents.push(await addDocument(scope, await bytesOf(file, "documentBytes"), { name, title, format }));
    } catch (error) {
      if (!isAppError(error)) throw error;
      refused.push({ name, message: error.message });
    }
  }
  return { documents, refused, passedOver };
}
