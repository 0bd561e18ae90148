import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { z } from "zod";
import { parseInput } from "@/lib/errors";
import { describe, type Figure, judged } from "./figure";

export interface Run {
  /** The part's own, empty at first and removed afterwards. */
  folder: string;
  /** Small enough that all the parts together take under five minutes. */
  quick: boolean;
  /** In place of the part's own size. */
  size?: number;
  /** Where to keep what is slow to prepare, to be used again if it is there. */
  keep?: string;
}

export type Part = (run: Run) => AsyncIterable<Figure>;

/** No part takes nearly this long, so one that does has hung. */
const MOST_MINUTES = { quick: 5, full: 45 };

const flagsSchema = z.object({
  json: z.boolean().default(false),
  quick: z.boolean().default(false),
  size: z.coerce.number().int().min(100).optional(),
  keep: z.string().optional(),
});

/** Runs the parts that the command line names, or else the usual ones, and prints their figures. */
export async function runParts(parts: Record<string, Part>, usual = Object.keys(parts)): Promise<void> {
  const { values, positionals } = parseArgs({
    options: {
      json: { type: "boolean" },
      quick: { type: "boolean" },
      size: { type: "string" },
      keep: { type: "string" },
    },
    allowPositionals: true,
  });
  const { json, ...flags } = parseInput(flagsSchema, values);
  const chosen = (positionals.length > 0 ? positionals : usual).map((name) => {
    const part = parts[name];
    if (!part) throw new Error(`There is no benchmark "${name}". Choose from: ${Object.keys(parts).join(", ")}.`);
    return { name, part };
  });

  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;
  console.error(machine);
  const root = mkdtempSync(join(tmpdir(), "sentrylens-bench-"));
  process.on("exit", () => rmSync(root, { recursive: true, force: true }));
  // So that the hooks which end its children and remove its files are run.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
  const figures = [];
  for (const { name, part } of chosen) {
    console.error(`Measuring ${name}, at ${Math.round(process.uptime())} s.`);
    const minutes = MOST_MINUTES[flags.quick ? "quick" : "full"];
    const deadline = setTimeout(() => {
      console.error(`Gave up on ${name} after ${minutes} minutes.`);
      process.exit(1);
    }, minutes * 60_000);
    const folder = join(root, name);
    mkdirSync(folder);
    for await (const figure of part({ ...flags, folder })) {
      figures.push({ part: name, ...judged(figure) });
      (json ? console.error : console.log)(describe(figure));
    }
    clearTimeout(deadline);
    rmSync(folder, { recursive: true, force: true });
  }
  const seconds = Math.round(process.uptime());
  if (json) console.log(JSON.stringify({ machine, quick: flags.quick, seconds, figures }, null, 2));
  else console.error(`It all took ${seconds} s.`);
}
