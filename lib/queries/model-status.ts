import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { wantedModel } from "@/lib/embeddings/vector-model";
import { readFaults } from "@/lib/models/alias-state";
import { budgetWarning } from "@/lib/models/budget";
import { runtime } from "@/lib/runtime/current";

export async function getBudgetWarning(scope: Scope): Promise<string | null> {
  const { models } = runtime().gateway;
  return models.aliases.length > 0 ? budgetWarning(db(), allowedProject(scope, "read"), models) : null;
}

/** What is wrong with the keys and accounts of models. Aliases that share a key fail alike, so one speaks for them. */
export async function listModelFaults(): Promise<string[]> {
  const { aliases } = runtime().gateway.models;
  const faults = await readFaults(aliases);
  const byAccount = Map.groupBy(
    aliases.filter(({ name }) => faults.has(name)),
    ({ baseUrl, keyVariable }) => `${baseUrl} ${keyVariable}`,
  );
  return [...byAccount.values()].flatMap(([first]) => faults.get(first?.name ?? "") ?? []);
}

/** For the page of settings. It holds no key, and no path of the machine. */
export async function getModelSettings(scope: Scope) {
  const projectId = allowedProject(scope, "admin");
  const { aliases, chains } = runtime().gateway.models;
  const faults = await readFaults(aliases);
  const project = await db().project.findUniqueOrThrow({ where: { id: projectId } });
  const { name: embeddingModel } = wantedModel();
  const isChanging = (project.embeddingModel ?? embeddingModel) !== embeddingModel;
  return {
    aliases: aliases.map(({ apiKey: _, baseUrl: __, ...alias }) => ({
      ...alias,
      fault: faults.get(alias.name),
      serves: Object.entries(chains).flatMap(([purpose, [first]]) => (first?.name === alias.name ? purpose : [])),
    })),
    embeddingModel,
    change: isChanging && {
      done: await db().stagedEmbedding.count({ where: { projectId, model: embeddingModel } }),
      total: await db().fingerprint.count({ where: { projectId } }),
    },
    isLinked: project.repository !== null,
    labelsClusters: project.labelsClusters,
    reviewsSeverities: project.reviewsSeverities,
  };
}
