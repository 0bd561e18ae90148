// The worker thread that reads documents, so that a large or a broken one never holds up a request.
import type { Content, DocumentFormat } from "@/lib/documents/document";
import { markdownSections } from "@/lib/documents/markdown";
import { passagesOf } from "@/lib/documents/passages";
import { readDocument } from "@/lib/documents/read";
import { tokenizerIn } from "@/lib/embeddings/tokenizer";
import { createRedactor } from "@/lib/redaction/redactor";
import type { RedactionRules } from "@/lib/redaction/rules";
import { plural } from "@/lib/text";
import { task } from "./thread-task";

export interface Reading {
  /** A file, or the pages that a model has read from a scan. */
  source:
    | { data: Uint8Array | string; name?: string; format?: DocumentFormat }
    | { scan: Content; pages: { page: number; markdown: string }[] };
  redaction: RedactionRules;
  modelDir: string;
}

function withoutSecrets({ title, metadata, sections, ...content }: Content, rules: RedactionRules): Content {
  const secrets = new Map<string, string>();
  const redactor = createRedactor(rules).recording(secrets);
  const masked = {
    title: title && redactor.text(title),
    metadata: Object.fromEntries(Object.entries(metadata).map(([key, value]) => [key, redactor.field(key, value)])),
    sections: sections.map(({ headings, markdown, ...place }) => ({
      ...place,
      headings: headings.map((heading) => redactor.text(heading)),
      markdown: redactor.text(markdown),
    })),
  };
  const note = `Masked ${plural(secrets.size, "value")} that may be ${secrets.size > 1 ? "secrets" : "a secret"}.`;
  return { ...content, ...masked, notes: secrets.size > 0 ? [...content.notes, note] : content.notes };
}

async function contentOf(source: Reading["source"]): Promise<Content> {
  if ("data" in source) return readDocument(source.data, source);
  const sections = source.pages.flatMap(({ page, markdown }) =>
    markdownSections(markdown).map((section) => ({ ...section, page })),
  );
  return { ...source.scan, sections };
}

export const read = task(async ({ source, redaction, modelDir }: Reading) => {
  const content = withoutSecrets(await contentOf(source), redaction);
  return { content, passages: passagesOf(content.sections, tokenizerIn(modelDir)) };
});
