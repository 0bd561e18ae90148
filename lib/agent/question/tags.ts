import { quoted, quotedKey } from "@/lib/search/tokens";
import { particularWords, wordsIn } from "./words";

export interface Tag {
  key: string;
  value: string;
}

const ENVIRONMENT = /\b(?:(prod)(?:uction)?|(staging)|in (dev)(?:elopment)?)\b/i;
const AFTER_CUE =
  /(?<=\b(?:in|on|from|for|to|only|just|affect\w*|hit\w*|is it) (?:the |an? )?)[\p{L}][\p{L}\p{N}._-]*[\p{L}\p{N}]|[\p{L}\p{N}._-]+(?=[ -](?:only|users|specific)\b)/giu;
const ASKED_KEY =
  /\b(?:which|what|by|per|one|particular|specific|certain|single|all|any|top|worst|main) (?:\S+ )??(browser|region|host|server|machine|environment)s?\b/i;
const HOST = /^(?:host(?:[._]?name)?|server(?:_name)?|machine)$/i;

/** SDKs and log formats each have their own key for the host. */
export const isKey = (key: string, asked: string) => key === asked || (HOST.test(key) && HOST.test(asked));

/** The tag that a question names by its value ("on Safari") or its key ("which region"), and the question without it. */
export function tagIn(question: string, known: Tag[]): { tagKey?: string; term?: string; rest: string } {
  const [written, ...stems] = ENVIRONMENT.exec(question) ?? [];
  if (written) {
    const stem = stems.find(Boolean)?.toLowerCase() ?? "";
    const rest = question.replace(written, "");
    // Where there is no other environment, "in prod" narrows nothing.
    const hasOthers = known.some(({ key, value }) => key === "environment" && !value.toLowerCase().startsWith(stem));
    if (stem === "prod" && !hasOthers) return tagIn(rest, known);
    return { tagKey: "environment", term: `environment:${stem}*`, rest };
  }
  for (const word of question.match(AFTER_CUE) ?? []) {
    const tag = particularWords(word).length > 0 && known.find(({ value }) => wordsIn(value)[0] === word.toLowerCase());
    if (!tag) continue;
    const term = `${quotedKey(tag.key)}:${quoted(tag.value.length > word.length ? `${word} *` : tag.value)}`;
    return { tagKey: tag.key, term, rest: question.replace(word, "") };
  }
  const common = ASKED_KEY.exec(question)?.[1]?.toLowerCase();
  if (common) return { tagKey: common, rest: question };
  const [, word = ""] = /\b(?:which|by|per) ([\w.]+)/i.exec(question) ?? [];
  const own = particularWords(word).length > 0 && known.find(({ key }) => [key, `${key}s`].includes(word));
  return own ? { tagKey: own.key, rest: question.replace(word, "") } : { rest: question };
}
