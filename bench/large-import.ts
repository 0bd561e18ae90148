import { mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseStack } from "@/lib/formats/stacks/parse";
import { formatCount } from "@/lib/text";
import { init } from "@/testing/product";
import { distinctErrors } from "./errors";
import type { Figure } from "./figure";
import { measureCommand, writeJsonLines } from "./measure";
import type { Run } from "./run";

/** As many files as the published AERI dump has, and with these frames about as many bytes. */
const PROBLEMS = 125_250;
const FRAME_REPEATS = 7;
const DISTINCT = 10_000;

function* problems(count: number) {
  const distinct = [...distinctErrors(DISTINCT, 5)].map(({ error_type, error_message, stack_trace }) => {
    const frames = parseStack(stack_trace)?.exceptions[0]?.frames.map((frame) => ({
      cN: frame.module,
      mN: frame.function,
      fN: frame.file,
      lN: frame.line,
    }));
    return {
      kind: error_type,
      summary: error_message,
      stacktraces: [Array.from({ length: FRAME_REPEATS }, () => frames).flat()],
    };
  });
  for (let index = 0; index < count; index++)
    yield { ...distinct[index % DISTINCT], createdOn: new Date(Date.UTC(2026, 0) + index * 60_000) };
}

async function measureImport(folder: string, path: string) {
  const dataDir = join(folder, "large");
  await init(dataDir);
  const { seconds, megabytes } = await measureCommand(["import", path, "--data-dir", dataDir]);
  for (const made of [dataDir, path]) rmSync(made, { recursive: true });
  return { value: megabytes, note: `${Math.round(seconds)} s` };
}

/** Peak memory of `import`, beside that for a tenth of the input. */
export async function* benchLargeImport({
  folder,
  quick,
  size = quick ? PROBLEMS / 50 : PROBLEMS,
}: Run): AsyncGenerator<Figure> {
  const file = join(folder, "problems.jsonl");
  await writeJsonLines(file, problems(size / 10));
  const baseline = { name: "a file a tenth the size", value: (await measureImport(folder, file)).value };

  await writeJsonLines(file, problems(size));
  const name = `import, one file of ${formatCount(Math.round(statSync(file).size / 1e6))} MB`;
  yield { name, unit: "MB", baseline, ...(await measureImport(folder, file)) };

  const files = join(folder, "problems");
  mkdirSync(files);
  let number = 0;
  for (const problem of problems(size)) writeFileSync(join(files, `problem_${number++}.json`), JSON.stringify(problem));
  yield { name: `import, ${formatCount(size)} files`, unit: "MB", baseline, ...(await measureImport(folder, files)) };
}
