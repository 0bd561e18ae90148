import { readFileSync } from "node:fs";
import { z } from "zod";
import { words } from "@/lib/grouping/meaning";
import type { FoundPassage } from "@/lib/knowledge/search";

/** A passage is named by words in it, so that the labels hold however documents are split. */
export const answersSchema = z.array(z.object({ document: z.string(), quote: z.string() }));

export function isAnswer({ name, text }: FoundPassage, answers: z.infer<typeof answersSchema>): boolean {
  return answers.some(({ document, quote }) => name.endsWith(`/${document}`) && words(text).includes(words(quote)));
}

/** All are model-labelled. */
export const readLabels = (name: string): unknown =>
  JSON.parse(readFileSync(new URL(`labels/${name}.json`, import.meta.url), "utf8"));
