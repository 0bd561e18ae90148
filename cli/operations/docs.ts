import { z } from "zod";
import { rowIdSchema } from "@/lib/db/client";
import { DOCUMENT_FORMATS } from "@/lib/documents/document";
import { isAppError } from "@/lib/errors";
import { sourceSchema } from "@/lib/files/list-files";
import { addFiles } from "@/lib/knowledge/add-files";
import { listDocuments, removeDocument } from "@/lib/knowledge/documents";
import { LIMITS } from "@/lib/limits";
import { embedPassages } from "@/lib/passages/embed";
import { chooseProject } from "./choose-project";
import { defineOperation } from "./operation";

const project = z.string().optional();

export const docsAdd = defineOperation(
  {
    project,
    sources: z.array(sourceSchema),
    title: z.string().optional(),
    format: z.enum(DOCUMENT_FORMATS).optional(),
  },
  async ({ project: name, sources, ...given }, context) => {
    const { scope, slug } = await chooseProject(name, context);
    const { documents, refused, passedOver } = await addFiles(scope, sources, { ...context, ...given });
    await embedPassages(scope, context).catch((error: unknown) => {
      if (!isAppError(error)) throw error;
      context.notify({ kind: "warning", text: `Until they are embedded, only keywords find them. ${error.message}` });
    });
    return { project: slug, documents, refused, passed_over: passedOver };
  },
);

export const docsList = defineOperation({ project }, async (input, context) => {
  const { scope, slug } = await chooseProject(input.project, context);
  const { documents } = await listDocuments(scope, { limit: LIMITS.passagesPerProject });
  return {
    project: slug,
    documents: documents.map(({ id, updatedAt, ...row }) => ({
      document_id: id,
      ...row,
      updated_at: updatedAt.toISOString(),
    })),
  };
});

export const docsRemove = defineOperation({ project, id: rowIdSchema }, async (input, context) => {
  const { scope, slug } = await chooseProject(input.project, context);
  return { project: slug, removed: (await removeDocument(scope, input.id)).name };
});
