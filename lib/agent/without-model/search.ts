import type { IssueWords } from "@/lib/queries/list-issue-words";
import { LEAST_RELATED } from "@/lib/queries/search-errors";
import { searchSimilarErrors } from "@/lib/tools/search-similar-errors";
import { suggestFix } from "@/lib/tools/suggest-fix";
import type { IntentOf } from "../question/types";
import { byIds, type Call, type Desk, findIssues } from "./calls";
import { bullets, issueLine, paragraphs } from "./phrases";
import { describeProblem } from "./problem";
import { findSubject } from "./subject";
import * as say from "./wording";

/** Scores that differ by less than this do not say which match is the better. */
const TIE = 0.05;
/** Below this a match is only named: advice on how to fix it would sound surer than the match is. */
const SURE = 0.35;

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

/** The answer about the problem that a question describes, if the project has one. */
export async function describeSubject(desk: Desk, intent: IntentOf<"search">, known: IssueWords[]): Promise<string | undefined> {
  const subject = await findSubject(desk.scope, known, intent.words ?? [], intent.service);
  if (!subject || (intent.otherwise && !subject.isSure)) return undefined;
  const { ids, rivals, unknown, isSure } = subject;
  const answer = await describeProblem(desk, ids, intent);
  const others = rivals.length > 0 ? (await findIssues(desk.call, { query: byIds(rivals), sort: "count" })).issues : [];
  return paragraphs(
    !isSure && say.onlyClosest(unknown),
    answer,
    isSure && unknown.length > 0 && say.notMentioned(unknown),
    others.length > 0 && "These fit the words too:",
    bullets(others.map(issueLine)),
  );
}
