import { rowIdSchema } from "@/lib/db/client";
import { removeDocument } from "@/lib/knowledge/documents";
import { defineTool } from "../define-tool";

export const removeDocumentTool = defineTool({
  name: "remove_document",
  description: "Remove a document with all its versions. This cannot be undone.",
  writes: { idempotent: true, destructive: true },
  input: { document_id: rowIdSchema },
  columns: { document_id: "integer", title: "string", name: "string" },
  run: async (scope, { document_id }) => ({ rows: [{ ...(await removeDocument(scope, document_id)), document_id }] }),
});
