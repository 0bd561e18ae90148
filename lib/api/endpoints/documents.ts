import { addDocument, addedSchema, uploadShape } from "@/lib/knowledge/add-document";
import { defineUpload } from "../upload";

export const addDocumentEndpoint = defineUpload(
  {
    path: "/documents",
    summary: "Upload a document",
    description: "The body is the file itself. It takes larger files than the tool add_document, and a PDF as it is.",
    input: uploadShape,
    limit: "documentBytes",
    example: "runbook.md",
    output: addedSchema,
  },
  addDocument,
);
