import { listDocuments } from "@/lib/knowledge/documents";
import { offsetArgument } from "../arguments";
import { cappedLimit, defineTool } from "../define-tool";

export const listDocumentsTool = defineTool({
  name: "list_documents",
  description: "The team's documents, by title.",
  input: { limit: cappedLimit(50, 200), offset: offsetArgument },
  columns: {
    document_id: "integer",
    title: "string",
    name: "string",
    format: "string",
    version: "integer",
    passages: "integer",
    author: "string",
    updated_at: "timestamp",
  },
  async run(scope, page) {
    const { documents, total } = await listDocuments(scope, page);
    return { rows: documents.map((row) => ({ ...row, document_id: row.id, updated_at: row.updatedAt })), total };
  },
});
