import { z } from "zod";
import { loadDemo, placeForDemo } from "@/lib/demo/load";
import { chooseProject } from "./choose-project";
import { defineOperation } from "./operation";

export const demo = defineOperation({ project: z.string().optional() }, async ({ project }, context) => {
  const chosen = await chooseProject(project, context);
  const { scope, slug } = project === undefined ? await placeForDemo(chosen.scope, chosen.slug) : chosen;
  const { stored, duplicates, newIssues } = await loadDemo(scope, context);
  return { project: slug, stored, duplicates, new_issues: newIssues };
});
