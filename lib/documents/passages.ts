import type { CountTokens, Passage, Section } from "./document";
import { splitSection } from "./split";
import { exchangePassages, exchangesOf } from "./transcripts/exchanges";

/** The model was trained on 256 tokens. Two of them are its own marks, and 12 are left for the document's title. */
const PASSAGE_TOKENS = 256 - 2 - 12;
/** However long the headings are. */
const LEAST_TEXT_TOKENS = 64;

/** Each depends only on its own section, or exchange of turns, so that an edit leaves the others as they were. */
export function passagesOf(sections: Section[], count: CountTokens): Passage[] {
  const numbered = sections.map((section, index) => ({ ...section, section: index }));
  return exchangesOf(numbered).flatMap((exchange) => {
    const { markdown, ...place } = exchange[0];
    const most = Math.max(PASSAGE_TOKENS - count(place.headings.join(" > ")), LEAST_TEXT_TOKENS);
    if (exchange.length > 1) return exchangePassages(exchange, count, most);
    return splitSection(markdown, count, most).map((text) => ({ ...place, text }));
  });
}
