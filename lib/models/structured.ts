import { createHash } from "node:crypto";
import type { JSONSchema7, LanguageModelV4Prompt } from "@ai-sdk/provider";
import { z } from "zod";
import { allowedProject } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { AppError, messageOf, parseInput } from "@/lib/errors";
import { runtime } from "@/lib/runtime/current";
import { storableJson } from "@/lib/text";
import { inTurn } from "@/lib/turns";
import { type Caller, isUrgent } from "./call";
import { aliasFor } from "./current";
import { insertCall } from "./ledger";
import { dataPart, type Pdf, pdfPart } from "./prompt";

/** With room to reason first. */
export const OUTPUT_TOKENS = 4000;
const PAGE_OUTPUT_TOKENS = 800;
const BOUNDS = ["minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems"] as const;

export interface Question<Schema extends z.ZodType> {
  /** Our own words, with nothing from an event in them. */
  instructions: string;
  /** What a user asks, in their words. */
  request?: string;
  data: unknown;
  schema: Schema;
  pdf?: Pdf;
  /** It is made of someone's conversation, of which no copy may outlast it. */
  isPrivate?: boolean;
}

/** Without bounds, which Anthropic refuses, also behind OpenRouter or a proxy. The answer is still checked against them. */
function plainShapeOf(schema: z.ZodType): JSONSchema7 {
  const { $schema: _, ...shape } = z.toJSONSchema(schema, {
    override({ jsonSchema }) {
      for (const bound of BOUNDS) jsonSchema[bound] = undefined;
    },
  });
  return shape as JSONSchema7;
}

/** A server that does not enforce the schema may put a code fence or a sentence around the object. */
export function readAnswer<Schema extends z.ZodType>(schema: Schema, text: string) {
  try {
    const json = text.slice(Math.max(0, text.indexOf("{")), text.lastIndexOf("}") + 1);
    return { answer: parseInput(schema, JSON.parse(storableJson(JSON.parse(json)))) };
  } catch (error) {
    return { fault: error instanceof SyntaxError ? "it is not whole JSON" : messageOf(error) };
  }
}

/** One request for JSON of a schema. Answers with its text, for `readAnswer`. */
export async function askForJson(
  caller: Caller,
  { instructions, schema }: Pick<Question<z.ZodType>, "instructions" | "schema">,
  messages: LanguageModelV4Prompt,
  maxOutputTokens = OUTPUT_TOKENS,
): Promise<string> {
  const shape = plainShapeOf(schema);
  const content = `${instructions}\n\nAnswer with only a JSON object of this schema: ${JSON.stringify(shape)}`;
  const parts = await runtime().gateway.generate(caller, {
    prompt: [{ role: "system", content }, ...messages],
    maxOutputTokens,
    responseFormat: { type: "json", schema: shape },
  });
  return parts.map((part) => (part.type === "text-delta" ? part.delta : "")).join("");
}

async function askWithRepair<Schema extends z.ZodType>(caller: Caller, question: Question<Schema>) {
  const { request, data, schema, pdf } = question;
  const words = request ? [{ type: "text" as const, text: request }] : [];
  const prompt: LanguageModelV4Prompt = [
    { role: "user", content: [...(pdf ? [pdfPart(pdf)] : []), dataPart(data), ...words] },
  ];
  async function ask() {
    const text = await askForJson(caller, question, prompt, OUTPUT_TOKENS + (pdf?.pages ?? 0) * PAGE_OUTPUT_TOKENS);
    return { text, ...readAnswer(schema, text) };
  }

  const first = await ask();
  if (first.fault === undefined) return first.answer;
  const retort = "Your answer, which follows, does not fit the schema. Answer again.";
  prompt.push({
    role: "user",
    content: [{ type: "text", text: retort }, dataPart({ fault: first.fault, answer: first.text })],
  });
  const second = await ask();
  if (second.fault === undefined) return second.answer;
  throw new AppError(
    "model_failed",
    `The model's answer was twice not in the form asked for: ${second.fault}. Try again, or use an abler model for ${caller.purpose}.`,
    { cause: MALFORMED },
  );
}

const MALFORMED = "malformed answer";

/** Whether the model answered, but wrongly. Asking the same again would cost the same, and is likely to end the same. */
export const isMalformed = (error: unknown) => error instanceof Error && error.cause === MALFORMED;

/** An answer that fits the schema, after one attempt at repair. Background work is not paid for twice. */
export async function askForObject<Schema extends z.ZodType>(
  caller: Caller,
  question: Question<Schema>,
): Promise<z.output<Schema>> {
  const projectId = allowedProject(caller.scope, "read");
  const alias = aliasFor(caller.purpose);
  if (!alias || isUrgent(caller.purpose) || question.isPrivate) return askWithRepair(caller, question);

  const { instructions, request, data, schema, pdf } = question;
  const asked = [alias.provider, alias.model, alias.profile, instructions, request, data, z.toJSONSchema(schema)];
  const key = createHash("sha256")
    .update(JSON.stringify(asked))
    .update(pdf?.data ?? "")
    .digest("base64url");
  return inTurn(`answer ${projectId} ${key}`, async () => {
    const call = { ...caller, gateway: runtime().gateway, startedAt: Date.now(), retries: 0 };
    const cached = await db().cachedAnswer.findUnique({ where: { projectId_key: { projectId, key } } });
    if (cached) {
      await insertCall(db(), call, alias, { outcome: "cached" });
      return schema.parse(JSON.parse(cached.answer));
    }
    const answer = await askWithRepair(caller, question);
    await db().cachedAnswer.createMany({
      data: [{ projectId, key, answer: JSON.stringify(answer) }],
      skipDuplicates: true,
    });
    return answer;
  });
}
