import { escapeMarkdown, markdownText } from "@/lib/markdown";
import { nearTheBest } from "@/lib/passages/search";
import { shorten } from "@/lib/text";
import type { Recollection } from "../recall";
import { paragraphs } from "./phrases";

/** Questions that no event can answer. Fixing is left out, since there the issue's own evidence comes first. */
const OF_KNOWLEDGE =
  /\b(?:runbooks?|post-?mortems?|handbook|procedure|who (?:owns|is on.?call|(?:do|should) (?:I|we))|how (?:do|can|should) (?:I|we)(?! fix| solve)|how to(?! fix| solve)|what does \S+ mean|do (?:you|we) (?:remember|know)|what did (?:we|I|you) (?:say|decide|discuss))\b/i;

/** For such a question, a fair match is better than none. */
export const LEAST_ASKED_FOR = 0.22;

const LEAST_UNASKED_PASSAGE = 0.55;
const QUOTED = 3;
const CHARACTERS = 1500;

export const asksOfKnowledge = (question: string) => OF_KNOWLEDGE.test(question);

/** Such as "what is the primary database?", which an entry of memory may answer outright. */
const OF_A_FACT =
  /^(?:what|which|where|who|when)(?:'s| is| are)\b(?!.*\b(?:errors?|issues?|broken|failing|wrong|going on|happening|causing)\b)/i;
const OUTRIGHT = 0.6;

export const answersOutright = (question: string, [best]: Recollection[]) =>
  OF_A_FACT.test(question.trim()) && best?.key !== undefined && best.score >= OUTRIGHT;

export const toQuote = (recalled: Recollection[]) => nearTheBest(recalled).slice(0, QUOTED);

/** Beside an answer from the events: only the closest, and no passage that is merely on its subject or that it cites. */
export function besideAnswer(said: string, recalled: Recollection[]): Recollection[] {
  const adds = ({ documentId, score, label }: Recollection) =>
    documentId === undefined || (score >= LEAST_UNASKED_PASSAGE && !said.includes(markdownText(label)));
  return recalled.filter(adds).slice(0, 1);
}

/** A document is the team's own Markdown. The rest may repeat what strangers wrote, and stays text. */
function quote({ label, text, documentId }: Recollection): string {
  const shown = shorten(text, CHARACTERS);
  const markdown = documentId === undefined ? escapeMarkdown(shown) : shown;
  return `From ${markdownText(label)}:\n\n${markdown.replace(/^/gm, "> ")}`;
}

export const quoted = (recalled: Recollection[]) => paragraphs(...recalled.map(quote));
