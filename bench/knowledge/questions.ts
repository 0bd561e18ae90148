import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { searchKnowledge } from "@/lib/knowledge/search";
import { type Query, queryOf } from "@/lib/passages/query";
import { answersSchema, isAnswer, readLabels } from "./labels";

/** Weights were chosen on the first. The second was only ever scored. */
export const QUESTION_SETS = ["tuning", "held-out"] as const;
export const WAYS = ["both", "keywords alone", "meaning alone"] as const;
type Way = (typeof WAYS)[number];

const TOP = 3;
const questionsSchema = z.array(z.object({ kind: z.string(), question: z.string(), answers: answersSchema.min(1) }));

const PARTS: Record<Way, (query: Query) => Query> = {
  both: (query) => query,
  "keywords alone": ({ text }) => ({ text }),
  "meaning alone": ({ meaning }) => ({ text: "", meaning }),
};

/** How often each way of searching has a right passage in its top three, in all and by the kind of question. */
export async function scoreQuestions(scope: Scope, set: (typeof QUESTION_SETS)[number]) {
  const results = [];
  for (const { kind, question, answers } of questionsSchema.parse(readLabels(set))) {
    const query = await queryOf(scope, question);
    if (query.note) throw new Error(query.note);
    const ways: Way[] = [];
    for (const way of WAYS) {
      // The product's own threshold is for both together, so the parts are not held to it.
      const found = await searchKnowledge(scope, PARTS[way](query), {
        limit: TOP,
        least: way === "both" ? undefined : 0,
      });
      if (found.some((passage) => isAnswer(passage, answers))) ways.push(way);
    }
    results.push({ kind, question, ways });
  }
  const rows = [["all", results] as const, ...Map.groupBy(results, ({ kind }) => kind)].map(([kind, some]) => ({
    kind,
    questions: some.length,
    found: Object.fromEntries(WAYS.map((way) => [way, some.filter(({ ways }) => ways.includes(way)).length])) as Record<
      Way,
      number
    >,
  }));
  return { rows, misses: results.flatMap(({ question, ways }) => (ways.includes("both") ? [] : question)) };
}
