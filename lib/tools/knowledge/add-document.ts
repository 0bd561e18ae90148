import { z } from "zod";
import { AppError } from "@/lib/errors";
import { addDocument, newDocumentShape } from "@/lib/knowledge/add-document";
import { defineTool } from "../define-tool";

function bytesOf(base64: string): Buffer {
  const bytes = Buffer.from(base64, "base64");
  if (bytes.subarray(0, 1024).includes("%PDF-")) return bytes;
  throw new AppError(
    "invalid_input",
    "content: this is no PDF in base64. Encode the file's bytes, or name another format.",
  );
}

export const addDocumentTool = defineTool({
  name: "add_document",
  description: "Add a runbook, postmortem or transcript to the team's knowledge, or a new version of one.",
  writes: { idempotent: true, destructive: false },
  input: { ...newDocumentShape, content: z.string().describe("The text. For the format pdf, the file in base64.") },
  columns: {
    document_id: "integer",
    title: "string",
    name: "string",
    format: "string",
    version: "integer",
    outcome: "string",
    passages: "integer",
    new_passages: "integer",
  },
  async run(scope, { content, ...input }) {
    const added = await addDocument(scope, input.format === "pdf" ? bytesOf(content) : content, input);
    return { rows: [added], note: added.notes.join(" ") };
  },
});
