import { plainText, proseOf } from "./prose";
import type { Question } from "./question";

/** The names of the facts that an answer lacks. It is right only if there are none. */
export function missingFacts(
  { facts, wantsRaw }: Pick<Question, "facts" | "wantsRaw">,
  answer: string,
  loadedAt: Date,
): string[] {
  const prose = wantsRaw ? plainText(answer) : proseOf(answer);
  return facts.filter(({ find }) => find(prose, loadedAt) < 0).map(({ name }) => name);
}
