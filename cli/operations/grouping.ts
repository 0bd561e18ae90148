import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { tidyEmbeddedDatabase } from "@/lib/db/maintenance";
import { wantedModel } from "@/lib/embeddings/vector-model";
import { embedPassages } from "@/lib/passages/embed";
import { changeModel, startOver } from "@/lib/pipeline/change-model";
import { clusterIssues } from "@/lib/pipeline/cluster";
import { embedWaiting } from "@/lib/pipeline/embed";
import { indexVectors } from "@/lib/pipeline/index-vectors";
import { countWaiting } from "@/lib/queries/count-waiting";
import { listClusters } from "@/lib/queries/list-clusters";
import { plural } from "@/lib/text";
import { chooseProjects } from "./choose-project";
import { type Context, defineOperation } from "./operation";

const LARGEST_SHOWN = 10;
const project = z.string().optional();

export const embed = defineOperation({ project, rebuild: z.boolean().optional() }, async (input, context) => {
  const projects = await chooseProjects(input.project);
  let [embedded, passages, indexed] = [0, 0, 0];
  for (const { scope } of projects) {
    await (input.rebuild ? startOver(scope) : changeModel(scope, context));
    embedded += await embedWaiting(scope, context);
    passages += await embedPassages(scope, context);
    indexed += await indexVectors(scope.projectId, context);
  }
  if (embedded + passages + indexed > 0) await tidyEmbeddedDatabase();
  return { embedded, passages, model: wantedModel().name };
});

export async function clusterProject(scope: Scope, slug: string, context: Context) {
  const issues = await clusterIssues(scope, { ...context, everything: true });
  const { toEmbed } = await countWaiting(scope);
  if (toEmbed > 0)
    context.notify({
      kind: "warning",
      text: `${slug}: left out ${plural(toEmbed, "fingerprint")} with no vector. Run \`sentrylens embed\` first.`,
    });
  const { clusters, total, noise } = await listClusters(scope, {
    order: "failuresFirst",
    withoutNoise: true,
    limit: LARGEST_SHOWN,
  });
  const largest = clusters.map(({ clusterId, size, label }) => ({ cluster_id: clusterId, size, label }));
  return { project: slug, issues, total_clusters: total, noise_points: noise, largest };
}

export const cluster = defineOperation({ project }, async (input, context) => {
  const projects = [];
  for (const { scope, slug } of await chooseProjects(input.project))
    projects.push(await clusterProject(scope, slug, context));
  await tidyEmbeddedDatabase();
  return { projects };
});
