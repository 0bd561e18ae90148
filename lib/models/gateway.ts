import type { LanguageModelV4StreamPart } from "@ai-sdk/provider";
import { type Caller, TIMING } from "./call";
import { embed, type Embeddable } from "./embed";
import { type Asked, generate } from "./generate";
import { createLines } from "./lines";
import type { Models } from "./resolve";

export type Gateway = ReturnType<typeof createGateway>;

/** The one door to every model but the local embedder. What must hold across processes, it keeps in the database. */
export function createGateway(models: Models, timing = TIMING) {
  const parts = { models, timing, lines: createLines() };
  return {
    ...parts,
    generate: (caller: Caller, asked: Asked, show?: (part: LanguageModelV4StreamPart) => void) =>
      generate(parts, caller, asked, show),
    embed: (caller: Caller, items: Embeddable[], dimensions: number) => embed(parts, caller, items, dimensions),
  };
}
