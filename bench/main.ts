import { join } from "node:path";
import { init } from "@/testing/product";
import { benchClusters } from "./clusters";
import { benchDesk } from "./desk";
import { benchExplore } from "./explore";
import { benchHttp } from "./http";
import { benchEnvelopes } from "./ingest";
import { benchLargeImport } from "./large-import";
import { benchPipeline } from "./pipeline";
import { benchRetention } from "./retention";
import { runParts } from "./run";
import { benchSimilarity } from "./similarity";
import { benchTriage } from "./triage";
import { benchVectors } from "./vectors";

await runParts({
  envelopes: benchEnvelopes,
  async *serving({ folder }) {
    const dataDir = join(folder, "serving");
    const installation = await init(dataDir);
    yield benchPipeline(folder, dataDir, 1000, 30);
    yield* await benchHttp(dataDir, installation);
  },
  async *vectors({ folder }) {
    const dataDir = join(folder, "vectors");
    const { project_id } = await init(dataDir);
    yield benchPipeline(folder, dataDir, 10_000);
    yield* await benchVectors(dataDir, project_id);
  },
  clusters: ({ folder, size = 50_000, keep }) => benchClusters(folder, size, keep),
  desk: benchDesk,
  explore: ({ folder, size = 50_000, keep }) => benchExplore(keep ?? join(folder, "explore"), size),
  retention: benchRetention,
  similarity: ({ folder }) => benchSimilarity(folder),
  triage: benchTriage,
  async *"large-import"({ folder }) {
    yield* await benchLargeImport(folder);
  },
});
