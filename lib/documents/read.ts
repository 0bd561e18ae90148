import { AppError } from "@/lib/errors";
import { LIMITS, pastLimit } from "@/lib/limits";
import { oneLine, shorten } from "@/lib/text";
import { cleanText, decodeDocument } from "./decode";
import { detectFormat } from "./detect";
import type { Content, DocumentFormat, Reading } from "./document";
import { formatOfName } from "./formats";
import { readMarkdown } from "./front-matter";
import { readJson } from "./json";
import { readPlainText } from "./plain-text";
import { readCaptions } from "./transcripts/captions";
import { readTranscript } from "./transcripts/spoken";

const READERS = {
  markdown: readMarkdown,
  html: async (text) => (await import("./html/read")).readHtml(text),
  text: readPlainText,
  json: readJson,
  srt: readCaptions,
  vtt: readCaptions,
  transcript: readTranscript,
} satisfies Record<string, (text: string) => Reading | Promise<Reading>>;

/** How many characters a file may have for each that is kept. Past that, it is refused unread. */
const MARKUP_FACTOR: Partial<Record<DocumentFormat, number>> = { html: Infinity, json: 4, srt: 4, vtt: 4 };

const empty = () => new AppError("invalid_input", "The document has no text. Check that it was saved completely.");

function finish(format: DocumentFormat, { title, metadata = {}, sections, notes = [] }: Reading): Content {
  const characters = sections.reduce((sum, { markdown }) => sum + markdown.length, 0);
  if (characters > LIMITS.documentCharacters) throw pastLimit("documentCharacters");
  const brief = (text: string, most: number) => shorten(oneLine(cleanText(text)), most);
  const fields = Object.entries(metadata)
    .map(([key, value]) => [brief(key, LIMITS.keyCharacters), brief(value, LIMITS.valueCharacters)] as const)
    .filter(([, value]) => value);
  return {
    format,
    title: brief(title ?? "", LIMITS.nameCharacters) || undefined,
    metadata: Object.fromEntries(fields),
    // Again, since escapes and entities may stand for anything.
    sections: sections.map((section) => ({
      ...section,
      ...(section.speaker && { speaker: brief(section.speaker, LIMITS.keyCharacters) }),
      headings: section.headings.map(cleanText),
      markdown: cleanText(section.markdown),
    })),
    notes,
  };
}

/** Without a `format`, it goes by the content and the name. Only a PDF without text comes back with no sections. */
export async function readDocument(
  input: Uint8Array | string,
  { name = "", format }: { name?: string; format?: DocumentFormat } = {},
): Promise<Content> {
  if (Buffer.byteLength(input) > LIMITS.documentBytes) throw pastLimit("documentBytes");
  const bytes = Buffer.from(typeof input === "string" ? input.replaceAll("\0", "") : input);
  if (bytes.length === 0) throw empty();

  // Readers of PDF allow something before the mark, but a text may well speak of it.
  const markAt = bytes.subarray(0, 1024).indexOf("%PDF-");
  const calledPdf = (format ?? formatOfName(name)) === "pdf";
  if (markAt === 0 || (calledPdf && markAt > 0))
    return finish("pdf", await (await import("./pdf/read")).readPdf(bytes));

  const { text, notes } = await decodeDocument(bytes);
  if (calledPdf || format === "pdf") {
    throw new AppError("invalid_input", "This is not a PDF, though it is called one. Download or export it again.");
  }
  if (!text.trim()) throw empty();
  const found = format ?? detectFormat(text, name);
  if (text.length > LIMITS.documentCharacters * (MARKUP_FACTOR[found] ?? 1)) throw pastLimit("documentCharacters");
  const reading: Reading = await READERS[found](text);
  if (reading.sections.length === 0) throw empty();
  return finish(found, { ...reading, notes: [...notes, ...(reading.notes ?? [])] });
}
