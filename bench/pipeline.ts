import { join } from "node:path";
import { z } from "zod";
import { createEmbedder } from "@/lib/embeddings/embedder";
import { readFlatRecord } from "@/lib/formats/flat";
import { meaningOf } from "@/lib/grouping/meaning";
import { readSettings } from "@/lib/settings";
import { formatCount } from "@/lib/text";
import { cliJson } from "@/testing/product";
import { distinctErrors, inManyServices } from "./errors";
import type { Figure } from "./figure";
import { secondsOf, writeJsonLines } from "./measure";

const BATCH = 16;
const summarySchema = z.object({ new_issues: z.number(), total_clusters: z.number(), noise_points: z.number() });

async function modelAlone(texts: string[]): Promise<number> {
  const embedder = createEmbedder(readSettings());
  const sorted = texts.toSorted((a, b) => a.length - b.length);
  const seconds = await secondsOf(async () => {
    while (sorted.length > 0) await embedder.embed(sorted.splice(0, BATCH));
  });
  await embedder.close();
  return seconds;
}

/** The whole command, from the start of its process to the end, on an installation with no errors yet. */
export async function benchPipeline(folder: string, dataDir: string, count: number, target?: number): Promise<Figure> {
  const records = [...inManyServices(distinctErrors(count, count))];
  const file = join(folder, `errors-${count}.jsonl`);
  await writeJsonLines(file, records);

  let printed: unknown;
  const value = await secondsOf(async () => (printed = await cliJson(["pipeline", "-i", file, "--data-dir", dataDir])));
  const { new_issues, total_clusters, noise_points } = summarySchema.parse(printed);
  if (new_issues !== count) throw new Error(`Only ${new_issues} of ${count} errors were distinct.`);
  return {
    name: `pipeline, ${formatCount(count)} distinct errors`,
    unit: "s",
    value,
    target: target === undefined ? undefined : { atMost: target },
    baseline: {
      name: "the model alone",
      value: await modelAlone(records.map((record) => meaningOf(readFlatRecord(record)))),
    },
    note: `${total_clusters} clusters, ${noise_points} noise`,
  };
}
