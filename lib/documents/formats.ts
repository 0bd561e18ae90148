import type { DocumentFormat } from "./document";

// No readers are imported here, because the browser reads it too.

const FORMAT_OF: Record<string, DocumentFormat> = {
  ".md": "markdown",
  ".markdown": "markdown",
  ".mdx": "markdown",
  ".html": "html",
  ".htm": "html",
  ".pdf": "pdf",
  ".txt": "text",
  ".json": "json",
  ".jsonl": "json",
  ".ndjson": "json",
  ".srt": "srt",
  ".vtt": "vtt",
};

export const DOCUMENT_EXTENSIONS: string[] = Object.keys(FORMAT_OF);

export function formatOfName(name: string): DocumentFormat | undefined {
  return FORMAT_OF[/\.\w+$/.exec(name.toLowerCase())?.[0] ?? ""];
}
