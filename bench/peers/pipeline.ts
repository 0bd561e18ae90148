import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { z } from "zod";
import { hasCode } from "@/lib/errors";
import { formatCount } from "@/lib/text";
import type { Figure } from "../figure";
import { sampleOf, secondsOf } from "../measure";
import { KINDS, onNewInstallations, writeInput } from "../pipeline";
import type { Run } from "../run";
import { runProgram } from "./program";

const SCRIPT = join(import.meta.dirname, "pipeline.py");
const PACKAGES = [
  "python=3.11",
  "pytorch-cpu=2.13.0",
  "sentence-transformers=5.3.0",
  "transformers=4.57.6",
  "hnswlib=0.8.0",
  "hdbscan=0.8.44",
  "scikit-learn=1.9.1",
  "numpy=2.4.6",
];
const summarySchema = z.object({ embedded: z.number(), clusters: z.number() });

/** From conda-forge, since PyPI's PyTorch brings gigabytes of CUDA, and its hnswlib has to be compiled. */
async function install(folder: string): Promise<string> {
  const prefix = join(folder, "pipeline-env");
  const [python, stampFile] = [join(prefix, "bin", "python"), join(prefix, "installed.txt")];
  const stamp = PACKAGES.join(" ");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return python;

  console.error(`Installing ${stamp}.`);
  rmSync(prefix, { recursive: true, force: true });
  const places = ["--root-prefix", join(folder, "mamba"), "--prefix", prefix];
  await runProgram("micromamba", ["create", "--yes", ...places, "--channel", "conda-forge", ...PACKAGES]).catch(
    (cause: unknown) => {
      throw hasCode(cause, "ENOENT") ? new Error("This peer needs micromamba on PATH.", { cause }) : cause;
    },
  );
  writeFileSync(stampFile, stamp);
  return python;
}

export async function* benchPipelinePeer({ folder, keep, quick, size }: Run): AsyncGenerator<Figure> {
  const kept = resolve(keep ?? folder);
  const python = await install(kept);
  const env = { HF_HOME: join(kept, "huggingface"), HF_HUB_DISABLE_TELEMETRY: "1", DO_NOT_TRACK: "1" };
  // Not timed: it fetches the model, and lets Python compile its modules. The timed runs ask the hub nothing.
  await runProgram(python, [SCRIPT, (await writeInput(folder, "distinct", 20)).file, folder], { env });
  const runPeer = (file: string) =>
    runProgram(python, [SCRIPT, file, folder], { env: { ...env, HF_HUB_OFFLINE: "1" } });
  const runOurs = await onNewInstallations(folder);

  for (const count of size ? [size] : quick ? [1000] : [1000, 10_000]) {
    for (const kind of KINDS) {
      const input = await writeInput(folder, kind, count);
      const ours: number[] = [];
      const indexed: number[] = [];
      const theirs: number[] = [];
      let [note, printed] = ["", ""];
      while (ours.length < (quick ? 1 : 3)) {
        const run = await runOurs(input);
        ours.push(count / run.seconds);
        if (indexed.length === 0) indexed.push(count / (run.seconds + (await run.index())));
        note = run.note;
        theirs.push(count / (await secondsOf(async () => (printed = await runPeer(input.file)))));
      }
      const { embedded, clusters } = summarySchema.parse(JSON.parse(printed));
      const figure: Figure = {
        name: input.name,
        unit: "/s",
        ...sampleOf(ours),
        target: { of: "ratio", atLeast: 3 },
        baseline: { name: "a script with sentence-transformers, hnswlib and HDBSCAN", ...sampleOf(theirs) },
        note: `${note}; the script: ${formatCount(embedded)} and ${formatCount(clusters)}`,
      };
      yield figure;
      yield { ...figure, name: `${input.name}, then embed to index all`, spread: undefined, ...sampleOf(indexed) };
    }
  }
}
