import { getDocumentProxy, getMeta } from "unpdf";
import { AppError, isAppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import type { Heading } from "../blocks";
import type { Reading } from "../document";
import { sectionsUnder, titleOf } from "../markdown";
import { runsOf } from "../runs";
import { type Line, linesOfPage, type Pdf } from "./lines";
import { pageMarkdown } from "./page";
import { withoutRunningLines } from "./running";
import { typeOf } from "./type";

/** What programs put for a title when the author gave none. */
const NO_TITLE = /^(?:untitled\b.*|about:blank|Microsoft Word - .*|.*\.(?:docx?|html?|pdf|md|txt))$/i;

async function metadataOf(pdf: Pdf): Promise<Record<string, string>> {
  const { info } = await getMeta(pdf, { parseDates: true });
  const shown = (value: unknown) => {
    if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? "";
    return typeof value === "string" ? value : "";
  };
  return {
    title: shown(info.Title).replace(NO_TITLE, ""),
    author: shown(info.Author),
    subject: shown(info.Subject),
    keywords: shown(info.Keywords),
    created: shown(info.CreationDate),
    modified: shown(info.ModDate),
    pages: String(pdf.numPages),
  };
}

function noteOn(blank: number[]): string {
  const runs = runsOf(blank, (page, last) => page === last + 1);
  const pages = runs.map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : run[0])).join(", ");
  const subject = blank.length > 1 ? `Pages ${pages} have` : `Page ${pages} has`;
  return `${subject} no text. What is scanned cannot be searched until OCR gives it a text layer.`;
}

async function contentOf(pdf: Pdf): Promise<Reading> {
  if (pdf.numPages > LIMITS.documentPages) throw pastLimit("documentPages");
  const pages: Line[][] = [];
  let characters = 0;
  for (let number = 1; number <= pdf.numPages; number++) {
    const lines = await linesOfPage(pdf, number);
    characters += lines.reduce((sum, { text }) => sum + text.length, 0);
    if (characters > LIMITS.documentCharacters) throw pastLimit("documentCharacters");
    pages.push(lines);
  }
  const bodies = withoutRunningLines(pages, typeOf(pages.flat()).bodySize);
  const type = typeOf(bodies.flat());
  const path: Heading[] = [];
  const sections = bodies.flatMap((lines, index) =>
    sectionsUnder(path, pageMarkdown(lines, type)).map((section) => ({ ...section, page: index + 1 })),
  );
  const blank = bodies.flatMap((lines, index) => (lines.length > 0 ? [] : index + 1));
  const { title, ...metadata } = await metadataOf(pdf);
  const notes = blank.length > 0 && sections.length > 0 ? [noteOn(blank)] : [];
  return { title: title || titleOf(sections), metadata, sections, notes };
}

export async function readPdf(bytes: Uint8Array): Promise<Reading> {
  let pdf: Pdf | undefined;
  try {
    // A copy, since the library takes the bytes away from their owner.
    pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0, useWasm: false, disableFontFace: true });
    return await contentOf(pdf);
  } catch (cause) {
    if (isAppError(cause)) throw cause;
    const message =
      cause instanceof Error && cause.name === "PasswordException"
        ? "The PDF is encrypted with a password. Open it, save a copy without the password, and add that."
        : "The PDF is damaged or cut short. Download or export it again.";
    throw new AppError("invalid_input", message, { cause });
  } finally {
    await pdf?.loadingTask.destroy();
  }
}
