import { z } from "zod";
import { askForJson, readAnswer } from "@/lib/models/structured";
import type { ModelWork } from "../planner/work";
import { paid } from "./allowance";
import { type Answered, type Asking, type Input, sumOfCosts } from "./asking";
import { cacheKey, keepAnswers, recallAnswers } from "./cache";
import { inParallel } from "./in-parallel";
import { nameOfRow, packed, questionOf, reasonOf, tokensOfPiece, tooLargeReason } from "./question";

const schema = z.object({ text: z.string() });
const USUAL_TOKENS = 400;

/** A group's texts are packed to the model's room, each pack is reduced, and so again until one text is left. */
export async function answerByReducing(work: ModelWork, asking: Asking): Promise<Answered[]> {
  const { run, inputs } = asking;
  const question = questionOf(work, schema);
  const { alias, room, overhead } = question;
  // Three partial answers must fit into the next call, or it would never end.
  const outputTokens = Math.max(1, Math.min(room.output, Math.floor(room.input / 3)));
  const expectedOutput = Math.min(USUAL_TOKENS, outputTokens);

  async function reduceGroup(input: Input): Promise<Answered> {
    const took: Omit<Answered, "value" | "reason"> = { cost: 0, isCached: true };
    async function reducePack(texts: string[], remark: string): Promise<string | { reason: string }> {
      const key = cacheKey(alias, work, [texts, remark]);
      await recallAnswers(run, [key]);
      const known = run.known.get(key);
      took.model = known?.model ?? took.model;
      if (known) return z.string().parse(known.value);
      took.isCached = false;
      const expected = {
        inputTokens: texts.reduce((sum, text) => sum + tokensOfPiece(text), overhead),
        outputTokens: expectedOutput,
      };
      for (let tries = 1; ; tries++) {
        const sent = await paid(asking, { alias, purpose: "explore", expected }, (caller) =>
          askForJson(caller, question, question.messages(texts, remark), outputTokens).catch((error: unknown) => ({
            reason: reasonOf(error),
          })),
        );
        if (!sent) return key + " word".repeat(Math.max(0, expectedOutput - key.length));
        Object.assign(took, { cost: sumOfCosts([took.cost ?? null, sent.cost]), model: sent.model });
        if (typeof sent.result !== "string") return sent.result;
        const { answer, fault } = readAnswer(schema, sent.result);
        if (answer) return keepAnswers(run, sent.model, [[key, answer.text]]).then(() => answer.text);
        if (tries === 2) return { reason: `The model's answer was not in the form asked for: ${fault}.` };
      }
    }

    let texts = z.array(z.string()).parse(input.args[0]);
    const large = texts.find((text) => tokensOfPiece(text) > room.input);
    if (large !== undefined) {
      const reason = tooLargeReason(large, question);
      run.rehearsal?.tooLarge.push(`The row ${nameOfRow(input, large)}: ${reason}`);
      return { value: null, reason: `One of its texts is too large. ${reason}` };
    }
    for (let round = 0; ; round++) {
      const packs = packed(texts, (text) => [tokensOfPiece(text)], [room.input]);
      if (round > 0 && packs.length === texts.length)
        return { ...took, value: null, reason: "The model's partial answers are too long to be put together." };
      const about = round > 0 ? "The texts are your own answers for consecutive parts of the rows." : "";
      texts = [];
      for (const pack of packs) {
        const text = await reducePack(pack, `${about} ${packs.length > 1 ? "They are only a part." : ""}`.trim());
        if (typeof text !== "string") return { ...took, value: null, ...text };
        texts.push(text);
      }
      if (texts.length === 1) return { ...took, value: texts[0] ?? null };
    }
  }

  const answers = new Map<Input, Answered>();
  await inParallel(asking, { batches: inputs, sizeOf: () => 1, concurrency: alias.concurrency }, async (input) => {
    answers.set(input, await reduceGroup(input));
  });
  return inputs.map((input) => answers.get(input) ?? { value: null });
}
