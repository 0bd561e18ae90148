import { createHintScanner, type HintScanner } from "./hints";
import { LONGEST_KEY, type RedactionRules } from "./rules";

/** What the name of a field says of its value. */
export type KeyKind =
  /** Always secret, as `password` is. */
  | "secret"
  | "authorization"
  | "cookie"
  /** Secret, unless the value is plainly a count or an object of the program. */
  | "token"
  /** Secret only where the value looks random, as with `auth` and `session`. */
  | "doubtful"
  /** A password, or the working directory. */
  | "pwd"
  | "phone"
  | "street";

export interface Keys {
  /** Every telling name holds one of these. */
  hints: string[];
  scanner: HintScanner;
  kindOf(key: string): KeyKind | undefined;
}

/** Tried in order on a name in snake case. Only its end counts: `db_password` is secret, `password_length` is not. */
const KINDS: [RegExp, KeyKind | undefined][] = [
  [/^(?:has|is|use|uses|using|require|requires|allow|max|min|num)_|_allow_credentials$/, undefined],
  [/(?:page|next|continuation|cancellation|cancel|sync|resume|unexpected|eos|bos|pad|public_?key)_?token$/, undefined],
  [/pass_?(?:word|wd|phrase|code)s?(?:_(?:confirm|confirmation|hash|digest|again|repeat|new|old|value))?$/, "secret"],
  [/(?:secret|credential)s?$|secret_(?:key_base|value|string)$/, "secret"],
  [/(?:api|access|secret|private|signing|encryption|master|license|account|auth|subscription)_?keys?$/, "secret"],
  [/(?:^|_)(?:cvv|cvc|otp|totp)$|(?:card|cc)_?(?:number|num|no)$|credit_?card$/, "secret"],
  [/(?:^|_)(?:db|user|admin|root|smtp|mail|ftp|redis|mysql|pg|auth|store|key|new|old)_?pass$/, "secret"],
  [/pwd$/, "pwd"],
  [/authorization$/, "authorization"],
  [/cookies?$/, "cookie"],
  [/token$|(?:^|_)(?:pass|jwt|bearer|csrf|xsrf)$/, "token"],
  [/(?:^|_)(?:o?auth|authentication|session|signature|tokens)$|sess(?:ion)?_?(?:id|key)$|connect_sid$/, "doubtful"],
  [/(?:^|_)(?:app|client|shared|ssh|aes|hmac|jwt|stripe|openai|admin|service)_key$/, "doubtful"],
];
const HINTS =
  "pass pwd secret credential key token auth cookie sess signature sid bearer jwt csrf xsrf cvv cvc otp card ccn cc_n cc-n cc.n".split(
    " ",
  );

const PHONE = /(?:^|_)(?:(?:tele|cell)?phone|mobile|tel|fax|msisdn)(?:_?(?:number|no))?$/;
const STREET = /(?:^|_)street(?:_address)?$|(?:billing|shipping|postal|mailing|delivery)_address$|address_?line$/;

function wordsOf(key: string): string[] {
  const spaced = key.replace(/([a-z\d])([A-Z])/g, "$1 $2");
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** In text, a name with spaces is found by its last word. Any other is found by its longest, which is rarer. */
function hintOf(key: string): string {
  return wordsOf(key).reduce((hint, word) => (key.includes(" ") || word.length > hint.length ? word : hint), "");
}

export function createKeys({ keys, personal }: RedactionRules): Keys {
  // `tenant_pin` also names `tenantPin`, `X-Tenant-Pin` and `user.tenantpin`.
  const added = keys.map(wordsOf);
  const addedName = new RegExp(`(?:^|_)(?:${added.map((words) => words.join("_?")).join("|")})$`);
  const hints = [...HINTS, ...keys.map(hintOf)];
  const kinds = [...KINDS];
  if (personal.includes("phones")) {
    hints.push("phone", "mobile", "tel", "fax", "msisdn");
    kinds.push([PHONE, "phone"]);
  }
  if (personal.includes("addresses")) {
    hints.push("street", "address");
    kinds.push([STREET, "street"]);
  }
  const scanner = createHintScanner([hints]);
  return {
    hints,
    scanner,
    kindOf(key) {
      if (scanner.listsIn(key) === 0) return undefined;
      const name = wordsOf(key.slice(-LONGEST_KEY)).join("_");
      if (added.length > 0 && addedName.test(name)) return "secret";
      const unnumbered = name.replace(/_?\d{1,3}$/, "");
      return kinds.find(([pattern]) => pattern.test(unnumbered))?.[1];
    },
  };
}
