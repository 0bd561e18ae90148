import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { createEmbedder } from "@/lib/embeddings/embedder";
import { readFlatRecord } from "@/lib/formats/flat";
import { meaningOf } from "@/lib/grouping/meaning";
import { readSettings } from "@/lib/settings";
import { formatCount } from "@/lib/text";
import { cliJson, init } from "@/testing/product";
import { distinctErrors, errorsWithRepeats, inManyServices } from "./errors";
import type { Figure } from "./figure";
import { sampleOf, secondsOf, writeJsonLines } from "./measure";
import type { Run } from "./run";

export const KINDS = ["distinct", "with repeats"] as const;
const summarySchema = z.object({ stored: z.number(), embedded: z.number(), total_clusters: z.number() });

export async function writeInput(folder: string, kind: (typeof KINDS)[number], count: number) {
  const isDistinct = kind === "distinct";
  const records = [...(isDistinct ? inManyServices(distinctErrors(count, count)) : errorsWithRepeats(count, count))];
  const file = join(folder, `${count} ${kind}.jsonl`);
  await writeJsonLines(file, records);
  const distinct = records.slice(0, isDistinct ? count : count / 10);
  return { name: `pipeline, ${formatCount(count)} errors, ${kind}`, file, count, distinct };
}
type Input = Awaited<ReturnType<typeof writeInput>>;

/** The whole command, from the start of its process to the end. */
export async function runPipeline({ file, count, distinct }: Input, dataDir: string) {
  let printed: unknown;
  const seconds = await secondsOf(
    async () => (printed = await cliJson(["pipeline", "-i", file, "--data-dir", dataDir])),
  );
  const { stored, embedded, total_clusters } = summarySchema.parse(printed);
  if (stored !== count || embedded !== distinct.length)
    throw new Error(`Of ${count} errors, ${distinct.length} distinct, ${stored} were stored and ${embedded} embedded.`);
  return { seconds, note: `${formatCount(embedded)} embedded, ${formatCount(total_clusters)} clusters` };
}

/** Gives `runPipeline` an installation with no errors yet, each time. */
export async function onNewInstallations(folder: string) {
  const [empty, dataDir] = [join(folder, "empty"), join(folder, "data")];
  await init(empty);
  return async (input: Input) => {
    rmSync(dataDir, { recursive: true, force: true });
    cpSync(empty, dataDir, { recursive: true });
    // It enters in the index what `pipeline` has left outside.
    const index = () => secondsOf(() => cliJson(["embed", "--data-dir", dataDir]));
    return { ...(await runPipeline(input, dataDir)), index };
  };
}

async function modelAlone({ distinct }: Input): Promise<number> {
  const texts = distinct.map((record) => meaningOf(readFlatRecord(record)));
  const embedder = createEmbedder(readSettings());
  embedder.takeEveryCore();
  return secondsOf(() => embedder.embed(texts)).finally(() => embedder.close());
}

export async function* benchPipeline({ folder, quick, size = quick ? 1000 : 10_000 }: Run): AsyncGenerator<Figure> {
  const run = await onNewInstallations(folder);
  for (const kind of KINDS) {
    let smaller: Figure["baseline"] | undefined;
    for (const count of [size / 10, size]) {
      const input = await writeInput(folder, kind, count);
      const runs = [];
      while (runs.length < (quick ? 1 : 3)) runs.push(await run(input));
      const figure = { name: input.name, unit: "s" as const, ...sampleOf(runs.map(({ seconds }) => seconds)) };
      yield { ...figure, baseline: { name: "the model alone", value: await modelAlone(input) }, note: runs[0]?.note };
      if (smaller) yield { ...figure, target: { of: "ratio", atMost: 12 }, baseline: smaller };
      smaller = { name: "a tenth as many", value: figure.value, spread: figure.spread };
    }
  }
}
