import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { Severity } from "@/lib/grouping/severity";
import { seenBefore } from "@/lib/knowledge/seen-before";
import { getIssue } from "@/lib/queries/get-issue";
import { answersSchema, isAnswer, readLabels } from "./labels";

const failuresSchema = z.array(z.object({ service: z.string(), words: z.string(), passages: answersSchema }));

/** What the page of each of the demo's failures shows of the runbooks, against what it should. */
export async function scoreIssues(scope: Scope) {
  const results = [];
  for (const { service, words, passages: answers } of failuresSchema.parse(readLabels("failures"))) {
    const [issue] = await db().$queryRaw<
      { id: number; title: string; severity: Severity; leadFingerprintId: number }[]
    >`
      SELECT id, title, severity::text, lead_fingerprint_id AS "leadFingerprintId" FROM issues WHERE project_id = ${scope.projectId} AND id IN (
        SELECT issue_id FROM events WHERE service = ${service} AND strpos(concat(message, raw), ${words}) > 0
      ) ORDER BY count DESC LIMIT 1`;
    if (!issue) throw new Error(`The demo has no failure of ${service} with "${words}".`);
    const { passages } = await seenBefore(scope, issue);
    const wrong = passages.filter((passage) => !isAnswer(passage, answers));
    results.push({ title: issue.title, isCovered: answers.length > 0, right: passages.length - wrong.length, wrong });
  }
  const [covered, uncovered] = [
    results.filter(({ isCovered }) => isCovered),
    results.filter(({ isCovered }) => !isCovered),
  ];
  const rightShown = results.reduce((sum, { right }) => sum + right, 0);
  const routine = await db().issue.findMany({ where: { projectId: scope.projectId, severity: "info" } });
  let routineSilent = 0;
  for (const { id } of routine)
    if ((await seenBefore(scope, await getIssue(scope, id))).passages.length === 0) routineSilent++;
  return {
    routine: routine.length,
    routineSilent,
    covered: covered.length,
    right: covered.filter(({ right }) => right > 0).length,
    uncovered: uncovered.length,
    silent: uncovered.filter(({ wrong }) => wrong.length === 0).length,
    shown: results.reduce((sum, { wrong }) => sum + wrong.length, rightShown),
    rightShown,
    misses: results.flatMap(({ title, isCovered, right, wrong }) => [
      ...(isCovered && right === 0 ? [`missed: ${title}`] : []),
      ...wrong.map(({ citation, score }) => `wrong: ${title}: ${citation} (${score})`),
    ]),
  };
}
