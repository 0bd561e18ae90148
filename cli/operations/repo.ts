import { z } from "zod";
import { inspectFolder, linkedFolder, linkRepository, unlinkRepository } from "@/lib/repository/link";
import { chooseProject } from "./choose-project";
import { defineOperation } from "./operation";

const project = z.string().optional();

export const repoLink = defineOperation({ project, path: z.string() }, async (input, context) => {
  const { scope, slug } = await chooseProject(input.project, context);
  return { project: slug, repository: await linkRepository(scope, input.path) };
});

export const repoUnlink = defineOperation({ project }, async (input, context) => {
  const { scope, slug } = await chooseProject(input.project, context);
  return { project: slug, unlinked: await unlinkRepository(scope) };
});

export const repoShow = defineOperation({ project }, async (input, context) => {
  const { scope, slug } = await chooseProject(input.project, context);
  const path = await linkedFolder(scope);
  return { project: slug, repository: path === null ? null : await inspectFolder(path) };
});
