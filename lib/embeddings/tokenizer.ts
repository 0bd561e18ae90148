import type { CountTokens } from "@/lib/documents/document";
import { roughTokens, tokenCounter } from "@/lib/documents/tokens";
import { modelFolder } from "./model-folder";
import { readTokenizer } from "./read-tokenizer";

const counters = new Map<string, CountTokens>();

/** Counts as the built-in model does. While its files are missing or damaged, which `doctor` tells, it estimates. */
export function tokenizerIn(modelDir: string): CountTokens {
  const folder = !counters.has(modelDir) && modelFolder(modelDir);
  try {
    if (folder) counters.set(modelDir, tokenCounter(readTokenizer(folder)));
    return counters.get(modelDir) ?? roughTokens;
  } catch {
    return roughTokens;
  }
}
