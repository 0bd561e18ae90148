import { rowIdSchema } from "@/lib/db/client";
import { getDocument } from "@/lib/knowledge/documents";
import { markdownText } from "@/lib/markdown";
import { offsetArgument } from "../arguments";
import { cappedLimit, defineTool } from "../define-tool";

export const readDocumentTool = defineTool({
  name: "read_document",
  description: "A document as Markdown, section by section. Use it for the steps around a passage that a search found.",
  input: {
    document_id: rowIdSchema,
    section: offsetArgument.describe("The first to read, from 0"),
    version: rowIdSchema.min(1).optional(),
    limit: cappedLimit(20, 200),
  },
  columns: {
    section: "integer",
    heading: "string",
    page: "integer",
    speaker: "string",
    time: "string",
    text: "string",
  },
  async run(scope, { document_id, section: first, version, limit }) {
    const { title, shownVersion, content } = await getDocument(scope, document_id, version);
    const sections = content.sections.slice(first);
    const facts = Object.entries({ title, version: shownVersion, ...content.metadata });
    return {
      rows: sections.slice(0, limit).map((section, index) => ({
        ...section,
        section: first + index,
        heading: section.headings.join(" > "),
        text: section.markdown,
      })),
      total: sections.length,
      note: markdownText(facts.map(([name, value]) => `${name}: ${value}`).join("; ")),
    };
  },
});
