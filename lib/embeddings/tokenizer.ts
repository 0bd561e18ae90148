import { readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { CountTokens } from "@/lib/documents/document";
import { roughTokens, tokenCounter } from "@/lib/documents/tokens";
import { modelFolder } from "./model-folder";

const counters = new Map<string, CountTokens>();

function load(folder: string): CountTokens {
  const read = (file: string) => z.looseObject({}).parse(JSON.parse(readFileSync(join(folder, file), "utf8")));
  return tokenCounter(read("tokenizer.json"), read("tokenizer_config.json"));
}

/** Counts as the built-in model does. While its files are missing or damaged, which `doctor` tells, it estimates. */
export function tokenizerIn(modelDir: string): CountTokens {
  const folder = !counters.has(modelDir) && modelFolder(modelDir);
  try {
    if (folder) counters.set(modelDir, load(folder));
    return counters.get(modelDir) ?? roughTokens;
  } catch {
    return roughTokens;
  }
}
