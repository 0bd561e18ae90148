import { markdownText } from "@/lib/markdown";
import type { CountTokens, Passage, Section } from "../document";
import { type Run, runsOf } from "../runs";
import { splitSection } from "../split";

type Turn = Section & { section: number };

/** By length, not tokens, so that the same turns are joined whichever way tokens are counted. */
const REMARK_CHARACTERS = 40;
const QUESTION_CHARACTERS = 160;
/** What a long turn leaves free for the names, and for the question before it or the remark after it. */
const NEIGHBOUR_TOKENS = 64;

const isQuestion = ({ markdown }: Turn) => markdown.length <= QUESTION_CHARACTERS && /\?(?:\s|$)|[？؟]/.test(markdown);
const isRemark = (turn: Turn) => turn.markdown.length <= REMARK_CHARACTERS && !isQuestion(turn);

/** A question goes with its answer, and a remark such as "Yes." with what it follows. Other sections stand alone. */
export function exchangesOf(sections: Turn[]): Run<Turn>[] {
  return runsOf(sections, (turn, last, run) => {
    if (!turn.speaker || !last.speaker) return false;
    return isQuestion(last) || isRemark(turn) || (run.length === 1 && isRemark(last));
  });
}

export function exchangePassages(turns: Turn[], count: CountTokens, most: number): Passage[] {
  const pieces = turns.flatMap(({ markdown, ...place }) =>
    splitSection(markdown, count, Math.max(most - NEIGHBOUR_TOKENS, NEIGHBOUR_TOKENS / 2)).map((text) => {
      const named = `**${markdownText(place.speaker ?? "")}:** ${text}`;
      return { passage: { ...place, text }, named, tokens: count(named) };
    }),
  );
  const groups = runsOf(pieces, (piece, last, run) => {
    const tokens = run.reduce((sum, each) => sum + each.tokens, piece.tokens);
    return piece.passage.section !== last.passage.section && tokens <= most;
  });
  return groups.map((group) => {
    const passages = group.map(({ passage }) => passage);
    const said = ({ speaker }: Passage) =>
      passages.reduce((sum, each) => sum + (each.speaker === speaker ? each.text.length : 0), 0);
    const main = passages.reduce((best, each) => (said(each) > said(best) ? each : best));
    const text = group.length > 1 ? group.map(({ named }) => named).join("\n\n") : main.text;
    return { ...main, section: group[0].passage.section, text };
  });
}
