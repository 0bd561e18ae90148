// The functions that PostgreSQL does not have and that need no model.
import { z } from "zod";
import { detectFormat } from "@/lib/documents/detect";
import type { CountTokens } from "@/lib/documents/document";
import { readDocument } from "@/lib/documents/read";
import { tokenWindows } from "@/lib/documents/tokens";
import { secondsOf } from "@/lib/documents/transcripts/turns";
import { AppError, messageOf } from "@/lib/errors";
import { oneLine, shorten } from "@/lib/text";
import { type Value, valueSchema } from "../types";
import { ratio, tokenSetRatio, tokenSortRatio } from "./fuzzy";
import { templateReader } from "./template";

/** One distinct input's value, or why it has none. */
export type Outcome = { value: Value; reason?: undefined } | { value: null; reason: string };

type Prepare = (option: string | number | undefined, count: () => CountTokens) => Promise<Apply> | Apply;
type Apply = (args: Value[]) => Promise<Value> | Value;

const text = (value: Value | undefined) => z.string().parse(value);
const ofTwo =
  (compare: typeof ratio): Prepare =>
  () =>
  ([one, other]) =>
    compare(text(one), text(other));

async function sectionsOf(value: Value | undefined, format: "markdown" | "html" | "transcript" | "srt" | "vtt") {
  return text(value).trim() ? (await readDocument(text(value), { format })).sections : [];
}

const jq: Prepare = async (program) => {
  const { raw } = await import("jq-wasm");
  // Its environment would tell where SentryLens is installed.
  const run = (json: Value, filter: string) => raw(JSON.stringify(json), `def env: {}; {} as $ENV | ${filter}`, ["-c"]);
  // This compiles the program without running it.
  await run(null, `empty | (${program}\n)`).catch((error: unknown) => {
    throw new AppError(
      "invalid_input",
      `The program of jq is wrong: ${shorten(messageOf(error).replace(/^jq: error: | at <top-level>[^]*/g, ""), 300)}.`,
    );
  });
  return async ([json = null]) =>
    await run(json, `[${program}\n]`).then((output) => valueSchema.parse(JSON.parse(output)));
};

const FUNCTIONS = {
  jq,
  fuzzy_ratio: ofTwo(ratio),
  fuzzy_token_sort_ratio: ofTwo(tokenSortRatio),
  fuzzy_token_set_ratio: ofTwo(tokenSetRatio),
  extract_template: (template) => {
    const read = templateReader(String(template));
    return ([given]) => read(text(given));
  },
  heading_chunks:
    (kind) =>
    async ([given]) =>
      (await sectionsOf(given, kind === "html" ? kind : "markdown")).map(({ headings, markdown }) => ({
        heading: headings.at(-1) ?? null,
        headings,
        text: markdown,
      })),
  token_chunks:
    (size, count) =>
    ([given]) =>
      tokenWindows(text(given), count(), Number(size)),
  transcript_turns:
    () =>
    async ([given]) => {
      const format = detectFormat(text(given));
      const turns = await sectionsOf(given, format === "srt" || format === "vtt" ? format : "transcript");
      return turns.map(({ speaker = null, time, markdown }) => ({
        speaker,
        seconds: time ? secondsOf(time) : null,
        text: markdown,
      }));
    },
  to_markdown:
    () =>
    async ([given]) =>
      (await sectionsOf(given, "html")).map(({ markdown }) => markdown).join("\n\n"),
} satisfies Record<string, Prepare>;

export type CellFunction = keyof typeof FUNCTIONS;

export interface Cells {
  name: CellFunction;
  option?: string | number;
  inputs: Value[][];
}

export async function workOutCells({ name, option, inputs }: Cells, count: () => CountTokens): Promise<Outcome[]> {
  const prepare: Prepare = FUNCTIONS[name];
  const apply = await prepare(option, count);
  const outcomes: Outcome[] = [];
  for (const args of inputs) {
    try {
      outcomes.push({ value: await apply(args) });
    } catch (error) {
      outcomes.push({ value: null, reason: shorten(oneLine(messageOf(error)), 300) });
    }
  }
  return outcomes;
}
