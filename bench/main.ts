import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { z } from "zod";
import { parseInput } from "@/lib/errors";
import { init } from "@/testing/product";
import { benchClusters } from "./clusters";
import { benchDesk } from "./desk";
import { benchExplore } from "./explore";
import { benchHttp } from "./http";
import { benchLargeImport } from "./large-import";
import type { Figure } from "./measure";
import { benchPipeline } from "./pipeline";
import { benchSimilarity } from "./similarity";
import { benchTriage } from "./triage";
import { benchVectors } from "./vectors";

const { values: flags, positionals } = parseArgs({
  options: { json: { type: "boolean" }, size: { type: "string", default: "50000" }, keep: { type: "string" } },
  allowPositionals: true,
});
const sizeSchema = z.object({ size: z.coerce.number().int().min(100) });
const folder = mkdtempSync(join(tmpdir(), "sentrylens-bench-"));

const PARTS: Record<string, () => AsyncGenerator<Figure>> = {
  async *serving() {
    const dataDir = join(folder, "serving");
    const installation = await init(dataDir);
    yield benchPipeline(folder, dataDir, 1000, 30);
    yield* await benchHttp(dataDir, installation);
  },
  async *vectors() {
    const dataDir = join(folder, "vectors");
    const { project_id } = await init(dataDir);
    yield benchPipeline(folder, dataDir, 10_000);
    yield* await benchVectors(dataDir, project_id);
  },
  clusters: () => benchClusters(folder, parseInput(sizeSchema, flags).size, flags.keep),
  async *desk() {
    const dataDir = flags.keep ?? join(folder, "desk");
    const projectId = existsSync(dataDir) ? 1 : (await init(dataDir)).project_id;
    yield* benchDesk(dataDir, projectId, parseInput(sizeSchema, flags).size);
  },
  explore: () => benchExplore(flags.keep ?? join(folder, "explore"), parseInput(sizeSchema, flags).size),
  similarity: () => benchSimilarity(folder),
  triage: () => benchTriage(folder),
  async *"large-import"() {
    yield* await benchLargeImport(folder);
  },
};

function describe({ name, unit, value, p95, target, baseline, note }: Figure): string {
  const amount = (number: number) => `${Number(number.toPrecision(3))} ${unit}`;
  const verdict = target === undefined ? "" : `${value < target ? "under" : "MISSES"} ${amount(target)}`;
  const beside = [`${baseline.name}: ${amount(baseline.value)}`, note].filter(Boolean).join("; ");
  return (
    name.padEnd(37) +
    amount(value).padEnd(10) +
    (p95 ? `p95 ${amount(p95)}` : "").padEnd(14) +
    verdict.padEnd(17) +
    beside
  );
}

try {
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`;
  const figures: Figure[] = [];
  console.error(machine);
  for (const name of positionals.length > 0 ? positionals : ["triage", "serving", "vectors"]) {
    const part = PARTS[name];
    if (!part) throw new Error(`There is no benchmark "${name}". Choose from: ${Object.keys(PARTS).join(", ")}.`);
    console.error(`Measuring ${name}; this takes minutes.`);
    for await (const figure of part()) {
      figures.push(figure);
      if (!flags.json) console.log(describe(figure));
    }
  }
  if (flags.json) console.log(JSON.stringify({ machine, figures }, null, 2));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
