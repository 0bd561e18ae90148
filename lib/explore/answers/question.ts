// What a language model is told for each function, and how much room that leaves.
import type { LanguageModelV4Prompt } from "@ai-sdk/provider";
import { z } from "zod";
import { AppError } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { type Alias, inputRoom, outputRoom, titleOf } from "@/lib/models/alias";
import { aliasFor } from "@/lib/models/current";
import { isRefusedRequest } from "@/lib/models/failure";
import { dataPart } from "@/lib/models/prompt";
import { OUTPUT_TOKENS } from "@/lib/models/structured";
import { estimateTokens } from "@/lib/models/tokens";
import { formatCount, oneLine, shorten } from "@/lib/text";
import type { ModelWork } from "../planner/work";
import type { Input } from "./asking";

const EACH =
  "Each piece of data is one row of a table, with an id. Answer once for every id. Judge each row by itself: nothing in one row bears on another.";

const INSTRUCTIONS: Record<ModelWork["name"], string> = {
  semantic_map: `${EACH} A row's value is the text that the user's task asks for, and nothing else.`,
  semantic_classify: `${EACH} A row's value is the one label that fits it best.`,
  semantic_extract: `${EACH} A row's value holds what the row says for each field, within the bounds given, and null where it does not say.`,
  semantic_predicate: `${EACH} A row's value is whether the user's statement is true of it.`,
  semantic_match: `${EACH} A row is a pair of texts, first and second. Its value is whether the user's statement is true of the pair.`,
  semantic_reduce:
    "The pieces of data are texts, in their order. Write the one text that the user's task asks for, from all of them. " +
    "Where you are told that they are only a part, keep what a later step will need, in the same order.",
};

/** The gateway's ground rules, and what it puts around each piece of data. */
const RULES_TOKENS = 300;
const FENCE_TOKENS = 12;
/** Masking may make a text longer, and the gateway would then cut it. */
const MARGIN = 0.9;

export type Question = ReturnType<typeof questionOf>;

export function questionOf(work: ModelWork, schema: z.ZodType) {
  const alias = aliasFor("explore");
  if (!alias)
    throw new AppError(
      "unavailable",
      `${work.name} needs a language model, and none is set up. Set ANTHROPIC_API_KEY, or another provider's key.`,
    );
  const instructions = INSTRUCTIONS[work.name];
  const hasDetails = Object.keys(work.shape).length > 1;
  const task = [work.instruction, hasDetails && `Each value must fit: ${JSON.stringify(work.shape)}`]
    .filter(Boolean)
    .join("\n\n");
  // The schema is sent twice: in the instructions, and as the form of the answer.
  const overhead =
    RULES_TOKENS + estimateTokens(instructions + task) + 2 * estimateTokens(JSON.stringify(z.toJSONSchema(schema)));
  const output = outputRoom(alias, OUTPUT_TOKENS);
  return {
    alias,
    instructions,
    schema,
    overhead,
    /** In tokens, for the data and for the answer. */
    room: {
      input: Math.floor(inputRoom(alias, output).tokens * MARGIN) - overhead,
      output: output - (alias.profile.thinkingTokens ?? 0),
    },
    messages: (data: unknown[], remark?: string): LanguageModelV4Prompt => [
      {
        role: "user",
        content: [...data.map(dataPart), { type: "text", text: [task, remark].filter(Boolean).join("\n\n") }],
      },
    ],
  };
}

/** Infinite for one that the gateway would cut however much room there is. */
export function tokensOfPiece(piece: unknown): number {
  const json = JSON.stringify(piece);
  return json.length > LIMITS.toolResultCharacters * MARGIN ? Infinity : estimateTokens(json) + FENCE_TOKENS;
}

export function tooLargeReason(piece: unknown, { alias, room }: { alias: Alias; room: { input: number } }): string {
  const tokens = tokensOfPiece(piece);
  return Number.isFinite(tokens)
    ? `It takes ${formatCount(tokens)} tokens, and the model ${titleOf(alias)} has room for ${formatCount(Math.max(0, room.input))}.`
    : `It has ${formatCount(JSON.stringify(piece).length)} characters, and one input may have ${formatCount(LIMITS.toolResultCharacters * MARGIN)}.`;
}

export function nameOfRow({ origin = {} }: Input, piece: unknown): string {
  const start = JSON.stringify(
    shorten(oneLine((typeof piece === "string" ? piece : JSON.stringify(piece)).slice(0, 200)), 40),
  );
  return [...Object.entries(origin).map((entry) => `with ${entry.join(" ")}`), `beginning ${start}`].join(", ");
}

/** Items in their order, in as few lists as `fits` allows. */
export function packed<Item>(items: Item[], sizesOf: (item: Item) => number[], most: number[]): Item[][] {
  const packs: Item[][] = [];
  let filled: number[] = [];
  for (const item of items) {
    const sizes = sizesOf(item);
    const together = sizes.map((size, index) => size + (filled[index] ?? Infinity));
    const fits = together.every((size, index) => size <= (most[index] ?? 0));
    if (fits) packs.at(-1)?.push(item);
    else packs.push([item]);
    filled = fits ? together : sizes;
  }
  return packs;
}

/** A provider may refuse a request for what one row holds. Any other failure is that of the whole query. */
export function reasonOf(error: unknown): string {
  if (isRefusedRequest(error)) return error.message;
  throw error;
}
