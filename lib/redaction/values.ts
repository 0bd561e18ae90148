import type { KeyKind } from "./keys";
import { REDACTED } from "./spans";

/** The start of a value is enough to judge it by. */
export const JUDGED_CHARACTERS = 120;

const anyOf = (words: string) => new RegExp(`^(?:${words.trim().split(/\s+/).join("|")})[.!?:)]*$`, "i");

/** Says how things stand with a secret, and is none itself. */
const STATE = anyOf(String.raw`
  null nil <nil> \(null\) none undefined true false yes no on off ok n/a empty unset set missing present required
  optional enabled disabled valid invalid expired revoked incorrect wrong unknown failed success denied granted
  same-origin include omit`);
/** Masked already, or a slot that was never filled. */
const STAND_IN =
  /^(?:[\s'"*?•.-]*|x{3,}|[[<(]?(?:redacted|filtered|hidden|masked|scrubbed|removed)[\]>)]?|\[(?:email|phone|address)\]|%(?:\(\w+\))?[sv]|\$\d|\$?\{\{? ?[a-z_.]* ?\}\}?)$/i;
/** Says where a secret comes from: $TOKEN, $(vault read …) or <your-password>. What echo prints is the secret itself. */
const REFERENCE = /^(?:\$[A-Z][A-Z_]+|\$\((?!echo|printf)[a-z][a-z-]*(?: .*\))?|<[A-Za-z][A-Za-z _-]*>)[`.;)]*$/;
/** A list of packages has keys such as `cookie` and `jsonwebtoken`. */
const VERSION = /^[v^~]?\d{1,3}\.\d{1,3}\.\d{1,3}(?:[.-](?:final|release|snapshot|beta|rc)[.\d]*)?$/i;
const PRINTED_OBJECT = /^(?:\d{4}-\d\d-\d\dT|[\w.$]+@[\da-f]{5,8}$|[A-Z][\w.$]*\{|<[\w.]+[ >]|0x[\da-f]{1,16}$)/;

/** Begins an explanation, where it follows `password:` or `--token` in a sentence. */
export const EXPLANATION = anyOf(String.raw`
  a an the is are was has have must should can cannot can't could does did will not too for to of or and in from with
  at if it this that please try ask see error errors failure unable bad mismatch changed updated reset accepted rejected timeout
  timed unauthorized forbidden malformed unexpected permission access authentication connection context user
  option flag argument requires instead default eof str string bytes any [\w.]*(?:error|exception)`);

export function looksRandom(value: string): boolean {
  return /^[\w+/=%.:~|-]{16,}$/.test(value) && /\d/.test(value) && /[a-z]/i.test(value) && !PRINTED_OBJECT.test(value);
}

export function isBlank(value: string): boolean {
  return STATE.test(value) || STAND_IN.test(value) || REFERENCE.test(value) || VERSION.test(value);
}

export const isFilledIn = ({ groups }: RegExpExecArray) => !isBlank(groups?.secret ?? "");

/** What replaces the value of a field of this kind, unless the value may stay. */
export function replacementFor(kind: KeyKind, wholeValue: string): string | undefined {
  // Python's SDK sends variables as they print, in quotes.
  const value = wholeValue.slice(0, JUDGED_CHARACTERS).replace(/^b?'(.*?)'?$/, "$1");
  if (isBlank(value) && wholeValue.length <= JUDGED_CHARACTERS) return undefined;
  switch (kind) {
    case "pwd":
      return /^(?:[/~]|[a-z]:\\)/i.test(value) ? undefined : REDACTED;
    case "token":
      return /^(?:-?\d{1,5}(?::\d{1,4})?|\W+|.)$/.test(value) || PRINTED_OBJECT.test(value) ? undefined : REDACTED;
    case "doubtful":
      return looksRandom(value) ? REDACTED : undefined;
    case "phone":
      return /^[+(]*\d[\d ().-]{5}/.test(value) ? "[phone]" : undefined;
    case "street":
      return "[address]";
    default:
      return REDACTED;
  }
}
