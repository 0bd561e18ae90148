import { rowIdSchema } from "@/lib/db/client";
import { noteOn, searchKnowledge } from "@/lib/knowledge/search";
import { queryOf } from "@/lib/passages/query";
import { textArgument } from "../arguments";
import { cappedLimit, defineTool } from "../define-tool";

export const searchKnowledgeTool = defineTool({
  name: "search_knowledge",
  description:
    "Search the team's runbooks, postmortems and call transcripts, by meaning and by exact words such as an error code. " +
    "Name a passage's citation when you use it.",
  input: {
    query: textArgument,
    document_id: rowIdSchema.optional().describe("Only in this one"),
    limit: cappedLimit(5, 50),
  },
  columns: {
    document_id: "integer",
    title: "string",
    heading: "string",
    page: "integer",
    speaker: "string",
    time: "string",
    section: "integer",
    citation: "string",
    text: "string",
    score: "float",
  },
  async run(scope, { query: words, document_id: documentId, limit }) {
    const query = await queryOf(scope, words);
    const found = await searchKnowledge(scope, query, { limit, documentId });
    return {
      rows: found.map((passage) => ({
        ...passage,
        document_id: passage.documentId,
        heading: passage.headings.join(" > "),
      })),
      note: noteOn(query, found) ?? (found.length === 0 ? "No document has anything close." : undefined),
    };
  },
});
