import { z } from "zod";
import { runtime } from "@/lib/runtime/current";
import { wantedModel } from "@/lib/embeddings/vector-model";
import { embedPassages } from "@/lib/passages/embed";
import { changeModel } from "@/lib/pipeline/change-model";
import { embedWaiting } from "@/lib/pipeline/embed";
import { notYetClustered } from "../group";
import { chooseProject } from "./choose-project";
import { clusterProject } from "./grouping";
import { importOperation } from "./import";
import type { Context } from "./operation";

/** `import` with `embed` beside it, then `cluster`. What a backlog leaves outside the index is searched by a scan. */
export async function pipeline(input: Parameters<typeof importOperation>[0], context: Context) {
  const { project } = z.object({ project: z.string().optional() }).parse(input);
  const { scope, slug } = await chooseProject(project, context);
  // If it cannot be loaded, embedding says so.
  if (!wantedModel().alias)
    runtime()
      .embedder.load()
      .catch(() => {});

  let isImporting = true;
  const importFailed = new AbortController();
  const beside = {
    ...context,
    signal: AbortSignal.any([context.signal, importFailed.signal]),
    isFilling: () => isImporting,
  };
  const importing = importOperation({ ...input, project: slug }, context);
  importing.then(
    () => (isImporting = false),
    () => importFailed.abort(),
  );
  const embedding = changeModel(scope, beside).then(() => embedWaiting(scope, beside));
  await Promise.allSettled([importing, embedding]);

  const imported = await importing;
  const embedded = await embedding.catch(notYetClustered);
  await embedPassages(scope, context).catch(notYetClustered);
  return { imported, embedded, clustering: await clusterProject(scope, slug, context).catch(notYetClustered) };
}
