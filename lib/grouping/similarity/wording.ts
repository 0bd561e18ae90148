import { align } from "../patterns/align";
import { isWording, type Token, tokensOf } from "../patterns/tokens";
import { NO_VALUE, OUTCOMES, REASONS, setOf } from "../patterns/vocabulary";

/** Beside these, quoted text names a piece of the program, and another name is another bug. */
const NAMES_CODE = setOf(
  `argument attribute bean because binding class cmd collection column command constant constraint endpoint enum evaluating
  executable extension field function getter header index invoke job key member method module object operation option
  package parameter procedure program property queue reading relation route service setter setting symbol table task
  template topic type variable view`,
);
/** After these comes what a user typed or chose. */
const NAMES_DATA = setOf(
  "account called customer email entry file id input literal named query slug string tenant text title token user username value",
);

const QUOTED = /(?<![\p{L}\d])(?:'[^']*'|"[^"]*"|`[^`']*[`']|“[^”]*”|‘[^’]*’|«[^»]*»)(?![\p{L}\d])/gu;
const WORD = /\p{L}+/gu;
const LONGEST_VALUE = 3;

function isName(quoted: string, before: string[], after: string[], sourceLine?: string): boolean {
  const inner = quoted.slice(1, -1);
  // A KeyError says nothing else. Only a key that the source line does not spell came from the data.
  if (before.length + after.length === 0) return sourceLine?.includes(inner) ?? true;
  const [noun = "", nounBefore = ""] = before.toReversed();
  if (NAMES_CODE.has(noun) || REASONS.has(noun) || (/^(?:named?|code)$/.test(noun) && NAMES_CODE.has(nounBefore)))
    return true;
  if (noun === "code" && REASONS.has(nounBefore)) return true;
  if (NAMES_DATA.has(noun)) return false;
  const isOutcome =
    /^\w+$/.test(inner) && inner.includes("_") && inner.split("_").some((part) => OUTCOMES.has(part.toLowerCase()));
  return isOutcome || NAMES_CODE.has(after[0] ?? "") || /^is not (?:defined|a)\b/.test(after.join(" "));
}

/**
 * A masked message without the quoted text that is data. The fingerprint keeps that text, since a wrong guess there
 * could not be split again.
 * @param isVouchedFor Whether a stack will bear the guess out. Without one, only a noun such as "user" does.
 */
export function wordingOf(pattern: string, isVouchedFor: boolean, sourceLine?: string): string {
  const wordsIn = (text: string) => text.toLowerCase().match(WORD) ?? [];
  return pattern.replace(QUOTED, (quoted, at: number) => {
    const [before, after] = [wordsIn(pattern.slice(0, at)), wordsIn(pattern.slice(at + quoted.length))];
    const isData = isVouchedFor || NAMES_DATA.has(before.at(-1) ?? "");
    return isData && !isName(quoted, before, after, sourceLine) ? "<value>" : quoted;
  });
}

const DATA_FILE =
  /\.(?:png|jpe?g|gif|webp|svg|pdf|docx?|xlsx?|csv|tsv|txt|json|xml|zip|gz|tar|mp[34]|mov|wav|tmp|log)$/i;

const isValue = ({ bare, kind }: Token) =>
  kind === "mark" ||
  (kind === "value" && (/[<\d/\\@]/.test(bare) || DATA_FILE.test(bare) || NO_VALUE.has(bare.toLowerCase())));

/** 0 for two wordings that differ only in values, and otherwise the share of their words that differ. */
export function wordingDistance(a: string, b: string): number {
  if (a === b) return 0;
  let [shared, differing, noun] = [0, 0, ""];
  for (const step of align(tokensOf(a), tokensOf(b))) {
    if (!Array.isArray(step)) {
      if (isWording(step)) shared += 2;
      if (step.kind !== "mark") noun = step.bare.toLowerCase();
      continue;
    }
    const isData = (side: Token[]) =>
      side.every(isValue) ||
      (NAMES_DATA.has(noun) &&
        side.length <= LONGEST_VALUE &&
        side.every(({ kind }) => kind !== "fixed" && kind !== "link"));
    if (!step.every(isData)) differing += step.flat().filter(({ kind }) => kind !== "mark").length;
    noun = "";
  }
  return differing && differing / (differing + shared);
}
