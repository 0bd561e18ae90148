import { z } from "zod";
import { allowedProject } from "@/lib/auth/scope";
import { AppError, parseInput } from "@/lib/errors";
import { addDocument, addedSchema, uploadShape } from "@/lib/knowledge/add-document";
import { readBytes } from "../body";
import type { Endpoint } from "../endpoint";
import { withinCapacity } from "../load";
import { requireScope } from "../respond";

const querySchema = z.strictObject({
  ...uploadShape,
  project: z.string().optional().describe("With a browser's session, the project's address name. A token has its own."),
});

export const addDocumentEndpoint: Endpoint = {
  method: "POST",
  path: "/documents",
  summary: "Upload a document",
  description: "The body is the file itself. It takes larger files than the tool add_document, and a PDF as it is.",
  access: "write",
  input: querySchema,
  textBody: true,
  output: addedSchema,
  async handle(request) {
    const scope = await requireScope(request);
    allowedProject(scope, "write");
    const query = parseInput(querySchema, Object.fromEntries(new URL(request.url).searchParams));
    if (request.headers.get("content-type")?.startsWith("multipart/"))
      throw new AppError(
        "invalid_input",
        "Send the file itself as the body, not a form: curl --data-binary @runbook.md",
      );
    return withinCapacity(request, async () =>
      Response.json(await addDocument(scope, await readBytes(request, "documentBytes"), query)),
    );
  },
};
