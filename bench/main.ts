import { join } from "node:path";
import { cliJson, init } from "@/testing/product";
import { benchClusters } from "./clusters";
import { benchDesk } from "./desk";
import { benchExplore } from "./explore";
import { benchHttp } from "./http";
import { benchEnvelopes } from "./ingest";
import { benchLargeImport } from "./large-import";
import { benchPipeline, runPipeline, writeInput } from "./pipeline";
import { benchRetention } from "./retention";
import { runParts } from "./run";
import { benchSimilarity } from "./similarity";
import { benchSoak } from "./soak";
import { benchStoredLogs } from "./stored-logs";
import { benchTriage } from "./triage";
import { benchVectors } from "./vectors";

await runParts({
  envelopes: benchEnvelopes,
  logs: benchStoredLogs,
  soak: benchSoak,
  async *serving({ folder }) {
    const dataDir = join(folder, "serving");
    const installation = await init(dataDir);
    await runPipeline(await writeInput(folder, "distinct", 1000), dataDir);
    // Or the server would be indexing while it is measured.
    await cliJson(["embed", "--data-dir", dataDir]);
    yield* await benchHttp(dataDir, installation);
  },
  pipeline: benchPipeline,
  vectors: benchVectors,
  clusters: benchClusters,
  desk: benchDesk,
  explore: ({ folder, size = 50_000, keep }) => benchExplore(keep ?? join(folder, "explore"), size),
  retention: benchRetention,
  similarity: benchSimilarity,
  triage: benchTriage,
  async *"large-import"({ folder }) {
    yield* await benchLargeImport(folder);
  },
});
