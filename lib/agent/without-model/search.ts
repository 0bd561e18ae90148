import type { Scope } from "@/lib/auth/scope";
import type { IssueWords } from "@/lib/queries/list-issue-words";
import { LEAST_RELATED } from "@/lib/queries/search-errors";
import { searchSimilarErrors } from "@/lib/tools/search-similar-errors";
import { suggestFix } from "@/lib/tools/suggest-fix";
import type { IntentOf } from "../question/types";
import { wordsIn } from "../question/words";
import { byIds, type Call, type Desk, findIssues } from "./calls";
import { isName, isProduct } from "./jargon";
import { hitsOf } from "./keywords";
import { bullets, issueLine, paragraphs, words } from "./phrases";
import { describeProblem } from "./problem";
import { findSubject, type Subject } from "./subject";
import * as say from "./wording";

/** Scores that differ by less than this do not say which match is the better. The model's 8-bit weights add to the doubt. */
const TIE = 0.06;
/** Below this a match is only named: advice on how to fix it would sound surer than the match is. */
const SURE = 0.35;
const IDENTIFIER = /\b\w+(?:[a-z][A-Z]|_)\w+/g;
const MOST_CLAUSES = 3;

/** "Errors like …", and a pasted stack trace. */
export async function closestTo(call: Call, query: string, fix: boolean): Promise<string> {
  const { rows, note } = await call(searchSimilarErrors, { query_text: query });
  // "Why do payments fail?" is close to "Payment accepted" too.
  const matches = fix ? rows.filter(({ severity }) => severity !== "info") : rows;
  const [best] = matches;
  if (!best || (!note && Number(best.score) < LEAST_RELATED)) return say.NOTHING_CLOSE;
  if (fix && (note ?? Number(best.score) >= SURE))
    return say.closestMatch(say.evidence((await call(suggestFix, { error_id: best.error_id })).rows));
  return say.matches(matches.filter(({ score }) => Number(best.score) - Number(score) <= TIE));
}

/** Talk around a question drowns its subject, so an identifier, or one clause, is tried by itself too. */
async function withoutTalk(
  scope: Scope,
  known: IssueWords[],
  intent: IntentOf<"search">,
): Promise<Subject | undefined> {
  const { text, words: all = [] } = intent;
  const whole = await findSubject(scope, known, intent);
  if (whole?.isSure) return whole;
  const parts = [
    (text.match(IDENTIFIER) ?? []).join(" "),
    ...text
      .split(/[,:;.!?]\s/)
      .toReversed()
      .slice(0, MOST_CLAUSES),
  ];
  for (const part of parts) {
    const own = all.filter((word) => wordsIn(part).includes(word));
    const subject =
      own.length > 0 && own.length < all.length && (await findSubject(scope, known, { ...intent, words: own }));
    if (subject && subject.isSure) return { ...subject, unknown: whole?.unknown ?? subject.unknown };
  }
  return whole;
}

/** The problem that a question describes, unless it hangs on a name that no issue has. */
export async function subjectOf(
  { scope }: Desk,
  intent: IntentOf<"search">,
  known: IssueWords[],
): Promise<Subject | undefined> {
  const products = intent.words?.filter(isProduct) ?? [];
  if (products.length > 0 && !hitsOf(known, products).flat().some(Boolean)) return undefined;
  const subject = await withoutTalk(scope, known, intent);
  if (!subject?.unknown.some((word) => isName(word, intent.text))) return subject;
  return subject.isSure ? { ...subject, isSure: false } : undefined;
}

export async function describeSubject(desk: Desk, intent: IntentOf<"search">, subject: Subject): Promise<string> {
  const { ids, rivals, unknown, isSure } = subject;
  const answer = await describeProblem(desk, ids, intent);
  const others = rivals.length > 0 ? (await findIssues(desk.call, { query: byIds(rivals), sort: "count" })).issues : [];
  return paragraphs(
    words(!isSure && say.onlyClosest(unknown), answer),
    isSure && unknown.length > 0 && say.notMentioned(unknown),
    others.length > 0 && "These fit the words too:",
    bullets(others.map(issueLine)),
  );
}
