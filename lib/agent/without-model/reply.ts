import { countUnparsedByService } from "@/lib/queries/count-coverage";
import { betweenOf } from "@/lib/tools/arguments";
import type { Page } from "../page";
import type { Scope } from "@/lib/auth/scope";
import { type IssueWords, listIssueWords } from "@/lib/queries/list-issue-words";
import { getError } from "@/lib/queries/get-error";
import { listServices } from "@/lib/queries/list-services";
import { sumTags } from "@/lib/queries/sum-issues";
import { analyzeStackTrace } from "@/lib/tools/analyze-stack-trace";
import { coverageMetrics } from "@/lib/tools/coverage-metrics";
import { suggestFix } from "@/lib/tools/suggest-fix";
import { intentOf } from "../question/intent";
import { dayAfter } from "../question/periods";
import type { IntentOf, ProjectIntent } from "../question/types";
import { type Call, type Desk, readIssue } from "./calls";
import { coverageText, sourcesText } from "./coverage-wording";
import { listIssues } from "./issues";
import { isName } from "./jargon";
import { vocabularyOf } from "./keywords";
import { paragraphs } from "./phrases";
import { describeProblem } from "./problem";
import { describeRelease } from "./releases";
import { closestTo, describeSubject, subjectOf } from "./search";
import { compareServices } from "./services";
import { findSubject } from "./subject";
import { projectTags } from "./tags";
import { asksMore, rankClusters, showCluster } from "./top";
import { projectTrend } from "./trend";
import * as say from "./wording";

const ALL_DAYS = 1000;
const NEEDS_NO_WORDS = ["stack", "issue", "cluster", "error", "coverage", "change"];

async function coverage({ call, scope }: Desk, { periods, service, asksWho }: IntentOf<"coverage">) {
  const midnights = periods.flatMap(({ first, last }) => [first, dayAfter(last)]).map((day) => `${day}T00:00:00Z`);
  const [since, ...later] = midnights.sort();
  const { rows } = await call(coverageMetrics, { since, until: later.at(-1), limit: ALL_DAYS });
  const sources = sourcesText(await countUnparsedByService(scope, betweenOf({ since, until: later.at(-1) })));
  const shares = coverageText(periods, rows, service);
  return asksWho ? paragraphs(sources, shares) : paragraphs(shares, sources);
}

async function stack(call: Call, trace: string) {
  const culprit = (await call(analyzeStackTrace, { stack_trace: trace })).rows.find((row) => row.culprit);
  return paragraphs(culprit && say.culprit(culprit), await closestTo(call, trace, false));
}

async function error(desk: Desk, intent: IntentOf<"error">) {
  if (asksMore(intent)) return describeProblem(desk, [(await getError(desk.scope, intent.errorId)).issue.id], intent);
  return say.evidence((await desk.call(suggestFix, { error_id: intent.errorId })).rows);
}

function project(desk: Desk, intent: ProjectIntent): Promise<string> {
  switch (intent.kind) {
    case "top":
      return rankClusters(desk, intent);
    case "issues":
      return listIssues(desk, intent);
    case "release":
      return describeRelease(desk, intent);
    case "services":
      return compareServices(desk, intent);
    case "tags":
      return projectTags(desk, intent);
    case "trend":
      return projectTrend(desk.call, intent);
  }
}

const aboutProject = async (desk: Desk, intent: ProjectIntent) =>
  say.despite(intent.ignored, await project(desk, intent));

/** Words that describe no problem for sure may be only talk around a question about the project. */
async function described(desk: Desk, intent: IntentOf<"search">, known: IssueWords[]): Promise<string> {
  const subject = await subjectOf(desk, intent, known);
  const { otherwise, words = [], text } = intent;
  // A service's ranking is a poorer answer than the closest of its issues.
  const isVague = otherwise?.kind === "top" && otherwise.service !== undefined && !otherwise.raw;
  if (subject && (subject.isSure || !otherwise || isVague)) return describeSubject(desk, intent, subject);
  return otherwise && !words.some((word) => isName(word, text))
    ? aboutProject(desk, otherwise)
    : say.nothingAbout(words);
}

async function mentionOf(scope: Scope, known: IssueWords[], word: string) {
  const subject = await findSubject(scope, known, { words: [word] });
  return subject?.unknown.length === 0 ? known.find(({ id }) => id === subject.ids[0]) : undefined;
}

/** Chooses and calls the tools for a question, and gives the answer as Markdown. */
export async function reply(call: Call, scope: Scope, question: string, page?: Page): Promise<string> {
  const desk = { call, scope };
  const services = await listServices(scope);
  const plain = intentOf(question, services, { page });
  // An id, a stack or a text to look for needs none of the project's own words.
  const isPuzzling = !NEEDS_NO_WORDS.includes(plain.kind) && !(plain.kind === "search" && !plain.words);
  const known = isPuzzling ? await listIssueWords(scope) : [];
  const intent = isPuzzling
    ? intentOf(question, services, {
        page,
        vocabulary: vocabularyOf(known),
        tags: await sumTags(scope, "severity:>=warn"),
      })
    : plain;

  switch (intent.kind) {
    case "coverage":
      return coverage(desk, intent);
    case "cluster":
      return showCluster(desk, intent);
    case "issue":
      return describeProblem(desk, [intent.issueId], intent);
    case "error":
      return error(desk, intent);
    case "stack":
      return stack(call, question);
    case "search":
      return intent.words ? described(desk, intent, known) : closestTo(call, intent.text, intent.fix);
    case "change":
      return say.noChanges(
        intent.reference?.kind === "issue" ? await readIssue(call, intent.reference.issueId) : undefined,
      );
    case "unknown service":
      return say.unknownService(intent.name, services, await mentionOf(scope, known, intent.name));
    case "help":
      return say.HELP;
    default:
      return aboutProject(desk, intent);
  }
}
