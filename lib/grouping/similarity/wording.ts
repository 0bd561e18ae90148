import { align } from "../patterns/align";
import { isWording, textOf, type Token, tokensOf } from "../patterns/tokens";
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

/** "user anna" names a user, and "user profile" does not. */
const BELONGINGS = setOf(
  `access account address agent avatar balance cache config content context count credentials data details email events
  export format group history import index info invoice key limit list lock lookup metadata name order password path
  payment permissions plan preferences profile quota record refresh role roles session settings signature size state
  status storage subscription sync table token type upload validation`,
);

/** Nor does "account frozen". */
const PARTICIPLE = /^[a-z]{3,}(?:ed|ing|[kz]en|wn)$/;

/** What a program does not know was sent to it. */
const REFUSED_INPUT =
  /^(?:unknown|unrecogni[sz]ed|unsupported|invalid) (?:command|option|operation|header)$|^enum constant$/;

const QUOTED = /(?<![\p{L}\d])(?:'[^']*'|"[^"]*"|`[^`']*[`']|“[^”]*”|‘[^’]*’|«[^»]*»)(?![\p{L}\d])/gu;
const WORD = /\p{L}+/gu;
const CONSTANT = /^[A-Z]+(?:_[A-Z\d]+)+$/;
const LONGEST_VALUE = 3;

function isName(quoted: string, before: string[], after: string[], sourceLine?: string): boolean {
  const inner = quoted.slice(1, -1);
  // A KeyError says nothing else. Only a key that the source line does not spell came from the data.
  if (before.length + after.length === 0) return sourceLine?.includes(inner) ?? true;
  const [noun = "", nounBefore = ""] = before.toReversed();
  if (REFUSED_INPUT.test(`${nounBefore} ${noun}`)) return false;
  if (NAMES_CODE.has(noun) || REASONS.has(noun) || (/^(?:named?|code)$/.test(noun) && NAMES_CODE.has(nounBefore)))
    return true;
  if (noun === "code" && REASONS.has(nounBefore)) return true;
  if (NAMES_DATA.has(noun)) return false;
  if (CONSTANT.test(inner)) return true;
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

const DATA_FILE = /\.(?:png|jpe?g|gif|webp|svg|pdf|docx?|xlsx?|csv|tsv|zip|gz|tar|mp[34]|mov|wav|tmp|log)$/i;
/** Each may be an upload, or a file of the program's own. */
const TEXT_FILE = /\.(?:txt|json|xml)$/i;
/** "s3" and "ec2" are names. "web1" and "web2" are one name, counted. */
const NAME_WITH_A_DIGIT = /^([a-z]+)\d{1,2}$/i;

function isValue({ bare, kind }: Token, isVouchedFor: boolean): boolean {
  if (kind !== "value") return kind === "mark";
  const isFile = DATA_FILE.test(bare) || (isVouchedFor && TEXT_FILE.test(bare));
  return /[<\d/\\@]/.test(bare) || isFile || NO_VALUE.has(bare.toLowerCase());
}

function areTwoNames(sides: Token[][]): boolean {
  const [ours, theirs] = sides.map((side) => NAME_WITH_A_DIGIT.exec(textOf(side).trim())?.[1]);
  return ours !== undefined && theirs !== undefined && ours !== theirs;
}

/**
 * 0 for two wordings that differ only in values, and otherwise the share of their words that differ.
 * @param isVouchedFor Whether a stack will bear a guess out.
 */
export function wordingDistance(a: string, b: string, isVouchedFor: boolean): number {
  if (a === b) return 0;
  // A newer runtime may give a message where an older gave none.
  if (isVouchedFor && !(a && b)) return Number.EPSILON;
  const [ours, theirs] = [tokensOf(a), tokensOf(b)];
  // Only so many tokens are read, and the reason may come after a long query.
  let differing = Number(a.slice(textOf(ours).length) !== b.slice(textOf(theirs).length));
  let [shared, noun, nounBefore] = [0, "", ""];
  for (const step of align(ours, theirs)) {
    if (!Array.isArray(step)) {
      if (isWording(step)) shared += 2;
      if (step.kind !== "mark") [nounBefore, noun] = [noun, step.bare.toLowerCase()];
      continue;
    }
    const isWordOfItsOwn =
      !isVouchedFor && step.flat().some(({ bare }) => BELONGINGS.has(bare.toLowerCase()) || PARTICIPLE.test(bare));
    const isNamedAsData = (NAMES_DATA.has(noun) && !isWordOfItsOwn) || REFUSED_INPUT.test(`${nounBefore} ${noun}`);
    const isData = (side: Token[]) =>
      (side.every((token) => isValue(token, isVouchedFor)) && !areTwoNames(step)) ||
      (isNamedAsData && side.length <= LONGEST_VALUE && side.every(({ kind }) => kind !== "fixed" && kind !== "link"));
    if (!step.every(isData)) differing += step.flat().filter(({ kind }) => kind !== "mark").length;
    noun = "";
  }
  return differing && differing / (differing + shared);
}
