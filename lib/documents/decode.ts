import { isUtf8 } from "node:buffer";
import { stripVTControlCharacters } from "node:util";
import { AppError, isAppError } from "@/lib/errors";
import { decodeText, isEncoding, textBytes } from "@/lib/formats/bytes";
import { LIMITS, pastLimit } from "@/lib/limits";
import { storable } from "@/lib/text";

const AS_PDF = "Save it as PDF or HTML, and add that.";

/** By their first bytes, read as Latin-1. */
const REFUSED: [RegExp, string][] = [
  [/^PK\p{Cc}{2}[^]*(?:\[Content_Types\]\.xml|word\/|opendocument)/u, `This is a Word or other office file. ${AS_PDF}`],
  [/^(?:\xD0\xCF\p{Cc}\xE0|\{\\rtf)/u, `This is a Word or other office file. ${AS_PDF}`],
  [/^PK\p{Cc}{2}|^[^]{257}ustar\W/u, "This is an archive. Unpack it, and add the documents in it."],
  [
    /^(?:\x89PNG|\xFF\xD8\xFF|GIF8[79]a|RIFF[^]{4}WEBP|II\*\0|MM\0\*)/,
    "This is an image. Save it as a PDF with a text layer (OCR), and add that.",
  ],
  [
    /^(?:MIME-Version:|From: <Saved by|Date: .*\r?\nMessage-ID:)[^]*multipart\/related/i,
    `This is a web archive, such as Confluence exports for Word. ${AS_PDF}`,
  ],
];

/** A page that was saved again as UTF-8 often still declares what it was before. */
function declaredEncoding(bytes: Buffer, head: string): string | undefined {
  const name = /<(?:meta\s[^<>]*charset|\?xml\s[^<>]*encoding)\s*=\s*["']?([\w-]+)/i.exec(head)?.[1];
  // Browsers take these for Windows-1252, as `decodeText` does.
  if (!name || /^(?:utf|iso-8859-1$|latin1|(?:us-)?ascii)/i.test(name)) return undefined;
  return isEncoding(name) && !isUtf8(bytes) ? name : undefined;
}

/** Without what cannot be seen but would keep a word from being found, such as a terminal's colours. */
export const cleanText = (text: string) =>
  stripVTControlCharacters(storable(text))
    .replace(/[\u00A0\u202F]/g, " ")
    .normalize();

/** The text of a file, and what its reader should know about how it was decoded. */
export async function decodeDocument(bytes: Buffer): Promise<{ text: string; notes: string[] }> {
  const head = bytes.toString("latin1", 0, 4096);
  const refusal = REFUSED.find(([mark]) => mark.test(head))?.[1];
  if (refusal) throw new AppError("invalid_input", refusal);

  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of textBytes([bytes], declaredEncoding(bytes, head))) {
      if ((size += chunk.length) > LIMITS.documentBytes) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    if (!isAppError(cause)) throw cause;
    throw new AppError("invalid_input", `This is a binary or damaged file, not text. ${AS_PDF}`, { cause });
  }
  if (size > LIMITS.documentBytes) throw pastLimit("documentBytes");

  const { text, guess } = decodeText(Buffer.concat(chunks));
  const notes =
    guess === "unlikely" ? ["Its encoding is unknown, so some letters may be wrong. Save it as UTF-8."] : [];
  return { text: cleanText(text.replace(/^\uFEFF+/, "").replace(/\r{0,2}\n|\r/g, "\n")), notes };
}
