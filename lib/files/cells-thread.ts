// The worker thread for the functions of Explore that the database does not have.
import { tokenizerIn } from "@/lib/embeddings/tokenizer";
import { clusterPoints } from "@/lib/plan/cells/clusters";
import { type Cells, workOutCells } from "@/lib/plan/cells/functions";
import { task } from "./thread-task";

export const cells = task((given: Cells & { modelDir: string }) =>
  workOutCells(given, () => tokenizerIn(given.modelDir)),
);

export const clusters = task(clusterPoints);
