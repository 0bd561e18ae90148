import { z } from "zod";
import { dropTable } from "@/lib/explore/tables/drop-table";
import { loadShape } from "@/lib/explore/tables/load-schema";
import { loadTable } from "@/lib/explore/tables/load-table";
import { sourceSchema } from "@/lib/files/list-files";
import { bytesOf } from "@/lib/files/read-file";
import { chooseProject } from "./choose-project";
import { defineOperation } from "./operation";

const project = z.string().optional();

export const tableLoad = defineOperation(
  { ...loadShape, project, source: sourceSchema },
  async ({ source, ...input }, context) => {
    const { scope, slug } = await chooseProject(input.project, context);
    const bytes = await bytesOf(source, "tableFileBytes");
    return { project: slug, ...(await loadTable(scope, bytes, { ...input, file: source.name })) };
  },
);

export const tableDrop = defineOperation({ project, name: z.string() }, async (input, context) => {
  const { scope, slug } = await chooseProject(input.project, context);
  return { project: slug, ...(await dropTable(scope, input.name)) };
});
