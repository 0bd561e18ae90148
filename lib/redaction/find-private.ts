import { assignmentFinder } from "./assignments";
import { CARD_FINDERS } from "./cards";
import { CREDENTIAL_FINDERS } from "./credentials";
import { expressionFinder } from "./expressions";
import { createKeys } from "./keys";
import { PERSONAL_FINDERS } from "./personal";
import { PERSONAL_KINDS, type RedactionRules } from "./rules";
import { patternFinder, type Span } from "./spans";
import { isSomebody, namesUser, USER_ID, userLiteralFinder, userWordFinder } from "./user-ids";
import { replacementFor } from "./values";

/** The fields of tools and reports that hold source code. */
const CODE_KEYS = ["source", "change", "diff", "code", "old_text", "new_text"];

const PERSONAL = [
  ...Object.values(PERSONAL_FINDERS).flat(),
  // An address at which a tool cut its text, and one that is spelt as a cloud's host name.
  patternFinder(["@"], /(?<![\w.+%-])[\w.+%-]{1,64}@(?:[a-z][\w.-]{0,100})?(?=…)/gi, { replacement: "[email]" }),
  patternFinder(["ip-"], /(?<=\b(?:ip|ec2)-)\d{1,3}(?:-\d{1,3}){3}\b/g, { replacement: "[address]" }),
  // A phone number in a query string.
  patternFinder(["%2"], /%2B\d{9,15}(?!\d)/gi, { replacement: "[phone]" }),
  userLiteralFinder,
];

/** Escapes, colour codes, and the colon between a name and an IPv6 address. */
const HIDES_AN_EDGE =
  /(?:\\u001b|\p{Cc})\[[\d;]*m|\\+(?:[nrt]|u00[0-3][\da-f]|(?=["/]))|%(?:2[027c]|3[acde])|(?<=[g-z]):(?=[\da-f]{4}:[\da-f]{0,4}:)/giu;

/** The same length, with all that would hide the edge of a value blanked. */
export const unescaped = (text: string) => text.replace(HIDES_AN_EDGE, (escape) => " ".repeat(escape.length));

/** Finds all personal data and secrets in a text, given the name of the field that holds it. The spans may overlap. */
export function createPrivateFinder(rules: RedactionRules): (text: string, key?: string) => Span[] {
  const keys = createKeys({ ...rules, personal: [...PERSONAL_KINDS] });
  const secrets = [
    assignmentFinder(keys),
    ...CREDENTIAL_FINDERS,
    ...CARD_FINDERS,
    ...rules.expressions.map(expressionFinder),
  ];

  function find(text: string, key: string): Span[] {
    const spans: Span[] = [];
    const view = unescaped(text);
    for (const finder of [...PERSONAL, ...secrets]) finder.find(view, spans);
    if (!CODE_KEYS.includes(key)) userWordFinder.find(view, spans);
    // An escape may be part of a secret.
    if (view !== text) for (const finder of secrets) finder.find(text, spans);
    const kind = keys.kindOf(key);
    const whole = (kind && replacementFor(kind, text)) ?? (namesUser(key) && isSomebody(text) ? USER_ID : undefined);
    return whole ? [...spans, { start: 0, end: text.length, replacement: whole }] : spans;
  }

  const found = new Map<string, Span[]>();
  return (text, key = "") => {
    const spans = found.get(`${key} ${text}`) ?? find(text, key);
    found.set(`${key} ${text}`, spans);
    // Copies, since joining them changes them.
    return spans.map((span) => ({ ...span }));
  };
}
