import { isGeneral, particularWords, wordsIn } from "./words";

const EDGE = String.raw`[\p{L}\p{N}_-]`;
const AS_SERVICE = [
  /\b(?:errors?|warn\w*|info|issues|problems|clusters|logs|events|broke|broken|failing|wrong)(?: only)? (?:for|in|from|of|on) ["'`]?(\p{L}[\p{L}\p{N}._-]*)/giu,
  /\bservice[ =:]+["'`]?([\p{L}\p{N}._-]+)/giu,
  /([\p{L}\p{N}._-]+) service\b/giu,
];

/** Also finds "payment API" for payment-api, and "order" for orders. */
function spellingsOf(service: string): RegExp {
  const parts = service.replace(/s$/i, "").match(/[\p{L}\p{N}]+/gu) ?? [];
  return new RegExp(`(?<!${EDGE})${parts.join(String.raw`[^\p{L}\p{N}]{0,2}`)}s?(?!${EDGE})`, "iu");
}

/** In "how many users?" a service called users is not meant. In "errors in users" it is. */
function isNamed(service: string, question: string): boolean {
  if (wordsIn(service).every(isGeneral)) return false;
  const { source } = spellingsOf(service);
  const needsCue = particularWords(service).length === 0;
  return new RegExp(needsCue ? `\\b(?:in|for|from|service) ${source}|${source} service` : source, "iu").test(question);
}

/** The one service whose name begins with this word, as "payments" stands for payment-api. */
export function serviceShortenedTo(word: string, services: string[]): string | undefined {
  const [one, another] = services.filter((name) => spellingsOf(word).test(name.split(/[._ -]/)[0] ?? ""));
  return another ? undefined : one;
}

/** The service that a question names, and the question without it. */
export function serviceIn(question: string, services: string[]): { service?: string; rest: string } {
  const written = (name: string) => Number(question.toLowerCase().includes(name.toLowerCase()));
  const [service] = services
    .filter((name) => isNamed(name, question))
    .sort((a, b) => written(b) - written(a) || b.length - a.length);
  return { service, rest: service ? question.replace(spellingsOf(service), "") : question };
}

/** The one of these words that stands where a service would, as in "errors for billing". */
export function wordUsedAsService(question: string, words: string[]): string | undefined {
  return AS_SERVICE.flatMap((pattern) => [...question.matchAll(pattern)])
    .flatMap(([, name = ""]) => particularWords(name))
    .find((name) => words.includes(name) && !/\.\w{1,4}$|_|^\d/.test(name));
}
