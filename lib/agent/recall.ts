import type { UIMessage } from "ai";
import type { Scope } from "@/lib/auth/scope";
import { listFindings } from "@/lib/board/findings";
import { visibleConversations } from "@/lib/conversations/access";
import { findNamed } from "@/lib/conversations/read";
import { searchTurns } from "@/lib/conversations/search";
import { originOfTurn } from "@/lib/conversations/turns";
import { db } from "@/lib/db/client";
import { searchKnowledge } from "@/lib/knowledge/search";
import { searchMemory } from "@/lib/memory/read";
import { unmentionedCodes } from "@/lib/passages/keywords";
import { queryOf } from "@/lib/passages/query";
import { nearTheBest } from "@/lib/passages/search";
import { getIssue } from "@/lib/queries/get-issue";
import { percent, shorten } from "@/lib/text";
import { wordsOf } from "./messages";
import { metadataOf, type Recalled } from "./metadata";
import { pageAt } from "./page";
import { pointsAtPage } from "./question/references";

const MOST = { memory: 3, document: 2, finding: 2, conversation: 2 };
const CHARACTERS = 2000;
/** Below this, what is found has only a word or a subject in common with the question. */
const LEAST_SCORE = 0.36;
/** What lacks the code that a question names is mostly about another code. */
const CLOSE_WITHOUT_CODE = 0.5;
/** It says where to look, and would find whatever speaks of runbooks. */
const ASKS_FOR_RUNBOOK =
  /^(?:show|give|find|is there|do we have|where is|what is)\b.{0,12}\brunbooks? (?:for|on|about) /i;

/** "What is broken?" has been asked before too, and its answer then would only mislead. */
const ASKS_OF_THE_PAST =
  /\b(?:before|earlier|last (?:time|week|month)|previous\w*|(?:did|have|had) (?:we|I|you)|discuss\w*|decided?|talked)\b/i;

export type Recollection = Recalled & { text: string; score: number };

async function wordsMeant(scope: Scope, question: UIMessage): Promise<string> {
  const words = wordsOf(question);
  const issueId = pointsAtPage(words.toLowerCase()) ? pageAt(metadataOf(question).page)?.issueId : undefined;
  const issue = issueId === undefined ? undefined : await getIssue(scope, issueId).catch(() => undefined);
  return issue ? issue.title : words.replace(ASKS_FOR_RUNBOOK, "");
}

/** Which other conversations may be drawn on in this one. What is said in a shared one is read by all, so none that is private. */
async function othersFor(scope: Scope, name: string | undefined): Promise<{ except?: number; isShared?: true }> {
  const own = name === undefined ? null : await findNamed(scope, name);
  return { except: own?.id, isShared: own?.isShared ? true : undefined };
}

/**
 * What the team knows that bears on a question, the closest first.
 * @param conversation The name of the one in which it is asked.
 */
export async function recallFor(
  scope: Scope,
  question: UIMessage,
  { conversation, least = LEAST_SCORE }: { conversation?: string; least?: number },
): Promise<Recollection[]> {
  const isOfThePast = ASKS_OF_THE_PAST.test(wordsOf(question));
  // With nothing to find, the question is not even embedded.
  if (!isOfThePast && !(await db().passage.count({ where: { projectId: scope.projectId, turnId: null }, take: 1 })))
    return [];
  const query = await queryOf(scope, await wordsMeant(scope, question));
  const entries = await searchMemory(scope, query, { limit: MOST.memory, least });
  const passages = await searchKnowledge(scope, query, { limit: MOST.document, least });
  const { findings } = await listFindings(scope, { query, limit: MOST.finding, least });
  const turns = isOfThePast
    ? await searchTurns(scope, query, { limit: MOST.conversation, least, ...(await othersFor(scope, conversation)) })
    : [];
  const found: Recollection[] = [
    ...nearTheBest(entries).map(({ passageId, score, key, version, content: text }) => ({
      ...{ passageId, score, text, key },
      label: `memory "${key}", version ${version}`,
    })),
    ...nearTheBest(passages).map(({ passageId, score, text, documentId, section, citation: label }) => ({
      ...{ passageId, score, text, label, documentId, section },
    })),
    ...findings.map(
      ({ passageId = 0, score = 0, content: text, id, agent, confidence, verifiedBy, topic, issueId }) => ({
        ...{ passageId, score, text, topic },
        label: `finding ${id} by ${agent}${issueId ? ` on issue ${issueId}` : ""}, ${verifiedBy ? "verified by a person" : `unverified, ${percent(confidence)} sure`}`,
      }),
    ),
    ...turns.map(({ passageId, score, text, conversationId, title, createdAt }) => ({
      ...{ passageId, score, text, conversationId },
      label: `conversation "${title}" of ${createdAt.toISOString().slice(0, 10)}`,
    })),
  ];
  return found
    .filter(
      ({ label, text, score }) =>
        score >= CLOSE_WITHOUT_CODE || unmentionedCodes(query.text, [label, text]).length === 0,
    )
    .sort((a, b) => b.score - a.score);
}

/**
 * The texts of what a conversation's answers recalled, by passage. They are read anew and not kept with the answer, so
 * that what has since been changed, forgotten or made private is not told again. Their origin shows the gateway what in
 * them is private.
 */
export async function recalledTexts(scope: Scope, recalled: Recalled[], conversation: string | undefined) {
  if (recalled.length === 0) return { texts: new Map<number, string>(), origin: [] };
  const { isShared } = await othersFor(scope, conversation);
  const passages = await db().passage.findMany({
    where: {
      projectId: scope.projectId,
      id: { in: recalled.map(({ passageId }) => passageId) },
      OR: [
        { turnId: null, memoryId: null },
        { memory: { OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] } },
        { turn: { conversation: { ...visibleConversations(scope), isShared } } },
      ],
    },
    select: { id: true, text: true, finding: { select: { issueId: true } }, turn: { select: { message: true } } },
  });
  return {
    texts: new Map(passages.map(({ id, text }) => [id, shorten(text, CHARACTERS)])),
    origin: passages.map(({ finding, turn }) => (turn ? originOfTurn(turn) : { issue_id: finding?.issueId })),
  };
}
