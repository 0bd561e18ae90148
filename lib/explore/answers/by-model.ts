import { setImmediate } from "node:timers/promises";
import { z } from "zod";
import { AppError, messageOf, parseInput } from "@/lib/errors";
import { askForJson, readAnswer } from "@/lib/models/structured";
import { estimateTokens } from "@/lib/models/tokens";
import { type Value, valueSchema } from "@/lib/plan/types";
import { type Shape, validatorOf } from "../functions/answer-schema";
import type { ModelWork } from "../planner/work";
import { paid } from "./allowance";
import { type Answered, type Asking, type Input, sumOfCosts } from "./asking";
import { cacheKey, keepAnswers, recallAnswers } from "./cache";
import { inParallel } from "./in-parallel";
import { nameOfRow, packed, questionOf, reasonOf, tokensOfPiece, tooLargeReason } from "./question";

const USUAL_BATCH = 20;
/** Of an answer's id and brackets. */
const FRAME_TOKENS = 12;
const ITEMS_AT_ONCE = 2000;
/** No row is to blame where so many fail, in their batch and alone, and none has succeeded. */
const HOPELESS = 5;

interface Item {
  input: Input;
  key: string;
  piece: Value;
  tokens: number;
  /** What a rehearsal goes on with, and about as long as the real answer. */
  madeUp: Value;
  answered?: Answered;
  cost: number | null;
}

/** Labels take turns, texts differ and every statement holds. */
function madeUp(shape: Shape, index: number, words: number): Value {
  const { type, enum: values, items, properties = {} } = shape;
  if (values) return values[index % values.length] ?? null;
  if (type === "object")
    return Object.fromEntries(Object.entries(properties).map(([name, field]) => [name, madeUp(field, index, 5)]));
  if (type === "array") return items ? [0, 1].map((place) => madeUp(items, index + place, 3)) : [];
  if (type === "string") return `${index}${" word".repeat(words)}`;
  return type === "boolean" || Math.floor(Math.min(shape.maximum ?? Infinity, (shape.minimum ?? 0) + index + 1));
}

const givenSchema = z.object({
  answers: z.array(z.object({ id: z.coerce.number(), value: valueSchema }).catch({ id: 0, value: null })),
});

/** Asks about several inputs in each call, and again alone about each whose answer was no good. */
export async function answerByModel(work: ModelWork, asking: Asking): Promise<Answered[]> {
  const { run, inputs } = asking;
  const validator = validatorOf(work.shape);
  const question = questionOf(work, z.object({ answers: z.array(z.object({ id: z.int(), value: validator })) }));
  const { alias, room, overhead } = question;
  function itemOf(input: Input, index: number): Item {
    const [first = null, second] = input.args;
    const piece = second === undefined ? first : { first, second };
    const tokens = tokensOfPiece({ id: 10, row: piece });
    const key = cacheKey(alias, work, input.args);
    return {
      input,
      key,
      piece,
      tokens,
      madeUp: madeUp(work.shape, index, Math.min(Math.max(tokens, 40), 300)),
      cost: 0,
    };
  }
  const items: Item[] = [];
  for (const input of inputs) if (items.push(itemOf(input, items.length)) % ITEMS_AT_ONCE === 0) await setImmediate();
  const outputOf = (item: Item) => FRAME_TOKENS + estimateTokens(JSON.stringify(item.madeUp));

  await recallAnswers(
    run,
    items.map(({ key }) => key),
  );
  for (const item of items) {
    const known = run.known.get(item.key);
    if (known) item.answered = { ...known, isCached: true };
    else if (item.tokens > room.input) {
      item.answered = { value: null, reason: tooLargeReason({ id: 10, row: item.piece }, question) };
      run.rehearsal?.tooLarge.push(`The row ${nameOfRow(item.input, item.piece)}: ${item.answered.reason}`);
    }
  }

  async function ask(batch: Item[]): Promise<void> {
    const sum = (of: (item: Item) => number) => batch.reduce((total, item) => total + of(item), 0);
    const expected = { inputTokens: overhead + sum(({ tokens }) => tokens), outputTokens: sum(outputOf) };
    const rows = batch.map(({ piece }, index) => ({ id: index + 1, row: piece }));
    const remark = batch[0]?.answered && "An earlier answer did not fit the schema or its bounds. Keep to them.";
    const origin = batch.map(({ input }) => input.origin);
    const sent = await paid(asking, { alias, purpose: "explore", expected, origin }, (caller) =>
      askForJson(caller, question, question.messages(rows, remark)).then(
        (text) => ({ text }),
        (error: unknown) => ({ reason: reasonOf(error) }),
      ),
    );
    if (!sent) return batch.forEach((item) => (item.answered = { value: item.madeUp }));

    const { result, cost, model } = sent;
    const given = "text" in result ? readAnswer(givenSchema, result.text) : undefined;
    for (const [index, item] of batch.entries()) {
      item.cost = sumOfCosts([item.cost, cost && (cost * item.tokens) / sum(({ tokens }) => tokens)]);
      const [answer, second] = given?.answer?.answers.filter(({ id }) => id === index + 1) ?? [];
      try {
        if (!answer || second) throw new Error(given?.fault ?? "it has no single answer for this row");
        item.answered = { value: valueSchema.parse(parseInput(validator, answer.value)), model };
      } catch (error) {
        const reason =
          "reason" in result ? result.reason : `The model's answer was not in the form asked for: ${messageOf(error)}.`;
        item.answered = { value: null, reason, model };
      }
    }
    const good = batch.flatMap(({ key, answered }) =>
      answered && !answered.reason ? [[key, answered.value] as [string, Value]] : [],
    );
    await keepAnswers(run, model, good);
  }

  // Half of the room, since answers may be longer than expected.
  const most = [work.batchSize ?? USUAL_BATCH, room.input, room.output / 2];
  const batches = packed(
    items.filter(({ answered }) => !answered),
    (item) => [1, item.tokens, outputOf(item)],
    most,
  );
  let failed = 0;
  await inParallel(
    asking,
    { batches, sizeOf: ({ length }) => length, concurrency: alias.concurrency },
    async (batch) => {
      await ask(batch);
      for (const item of batch.filter(({ answered }) => answered?.reason)) {
        await ask([item]);
        const reason = item.answered?.reason;
        if (reason && ++failed >= HOPELESS && items.every(({ answered }) => !answered || answered.reason))
          throw new AppError("model_failed", `No row has got an answer. ${reason}`);
      }
    },
  );
  return items.map(({ answered = { value: null }, cost }) => ({ ...answered, cost }));
}
