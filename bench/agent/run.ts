import { messageOf } from "@/lib/errors";
import type { Reply } from "./product";
import type { Question } from "./question";
import { missingFacts } from "./score";

/** So many errors from the start mean a wrong key or setting, which the other questions would only repeat. */
export const ERRORS_TO_GIVE_UP = 3;

export interface Result extends Partial<Reply> {
  question: Question;
  right: boolean;
  missing: string[];
  error?: string;
}

export async function* askInTurn(
  questions: Question[],
  ask: (text: string) => Promise<Reply>,
  loadedAt: Date,
): AsyncGenerator<Result> {
  let errors = 0;
  for (const [index, question] of questions.entries()) {
    try {
      const reply = await ask(question.text);
      const missing = missingFacts(question, reply.response, loadedAt);
      yield { question, right: missing.length === 0, missing, ...reply };
    } catch (error) {
      errors++;
      yield { question, right: false, missing: [], error: messageOf(error) };
    }
    if (errors === ERRORS_TO_GIVE_UP && index + 1 === errors) return;
  }
}
