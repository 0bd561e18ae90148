import { benchClusters } from "./clusters";
import { benchDesk } from "./desk";
import { benchExplore } from "./explore";
import { benchServing } from "./http";
import { benchEnvelopes } from "./ingest";
import { benchLargeImport } from "./large-import";
import { benchPipeline } from "./pipeline";
import { benchRetention } from "./retention";
import { runParts } from "./run";
import { benchSimilarity } from "./similarity";
import { benchSoak } from "./soak";
import { benchStoredLogs } from "./stored-logs";
import { benchTriage } from "./triage";
import { benchVectors } from "./vectors";

const usual = {
  envelopes: benchEnvelopes,
  logs: benchStoredLogs,
  triage: benchTriage,
  pipeline: benchPipeline,
  vectors: benchVectors,
  similarity: benchSimilarity,
  desk: benchDesk,
  retention: benchRetention,
  soak: benchSoak,
};
const onlyByName = {
  serving: benchServing,
  clusters: benchClusters,
  explore: benchExplore,
  "large-import": benchLargeImport,
};

await runParts({ ...usual, ...onlyByName }, Object.keys(usual));
