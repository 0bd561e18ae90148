import type { DocumentFormat } from "./document";
import { formatOfName } from "./formats";
import { looksLikeJson } from "./json-tree";
import { CUE_TIMING } from "./transcripts/captions";
import { isTranscript } from "./transcripts/spoken";

const PAGE = /^(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)*<(?:!doctype html|html|head|body)\b/i;
const FRAGMENT = /^<(?:h[1-6]|p|div|main|article|section|table|ul|ol|meta|title)\b/i;
const MARKDOWN = /^(?:#{1,6} \S|```|~~~[a-z]|\|? ?:?-{3,}:? ?\|)/m;
const LIGHT_MARKDOWN = /^---\n\w+:|\]\(http|\*\*\w[^*\n]{0,80}\*\*|`[^`\n]{1,80}`/;

/** A name is believed, except that transcripts are saved as ".txt" and under each other's endings. */
export function detectFormat(text: string, name = ""): Exclude<DocumentFormat, "pdf"> {
  const named = formatOfName(name);
  if (named === "markdown" || named === "html" || named === "json") return named;

  const head = text.trimStart().slice(0, 4096);
  if (head.startsWith("WEBVTT")) return "vtt";
  if (head.replace(/^\d+\s+(?=\d)/, "").search(CUE_TIMING) === 0) return "srt";
  if (named === "srt" || named === "vtt") return !text.includes("-->") && isTranscript(text) ? "transcript" : named;
  if (PAGE.test(head)) return "html";
  if (named !== "text") {
    if (looksLikeJson(text)) return "json";
    if (MARKDOWN.test(text)) return "markdown";
    if (FRAGMENT.test(head)) return "html";
  }
  if (isTranscript(text)) return "transcript";
  return named !== "text" && LIGHT_MARKDOWN.test(text) ? "markdown" : "text";
}
