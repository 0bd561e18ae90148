import { createEmbedder } from "@/lib/embeddings/embedder";
import { LIMITS } from "@/lib/limits";
import { readSettings } from "@/lib/settings";
import { formatCount } from "@/lib/text";
import { clusterIssues } from "@/lib/triage/cluster-issues";
import type { FoundIssue } from "@/lib/triage/triage";
import { stopping } from "../stopping";
import { showProgress, warn } from "../terminal";

const BATCH = 128;

/** The only part of `triage` that loads the model. */
export async function embedAndClusterIssues(found: FoundIssue[]) {
  const texts = found.slice(0, LIMITS.triageClustered).map(({ meaning }) => meaning);
  if (texts.length < found.length)
    warn(`Only the top ${formatCount(texts.length)} issues are clustered. Filter, or use \`pipeline\`.`);
  const embedder = createEmbedder(readSettings());
  embedder.takeEveryCore();
  const vectors: number[][] = [];
  try {
    while (vectors.length < texts.length && !stopping.aborted) {
      showProgress({ step: "Embedding fingerprints", done: vectors.length, total: texts.length });
      vectors.push(...(await embedder.embed(texts.slice(vectors.length, vectors.length + BATCH))));
    }
  } finally {
    await embedder.close();
  }
  return clusterIssues(
    found.map(({ issue }) => issue),
    vectors,
  );
}
