import type { DocumentFormat } from "@/lib/documents/document";

export const FORMAT_NAMES: Record<DocumentFormat, string> = {
  markdown: "Markdown",
  html: "HTML",
  pdf: "PDF",
  text: "Text",
  json: "JSON",
  srt: "SRT",
  vtt: "WebVTT",
  transcript: "Transcript",
};
