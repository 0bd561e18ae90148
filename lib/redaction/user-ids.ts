import type { Finder, Span } from "./spans";
import { EXPLANATION } from "./values";

export const USER_ID = "[user]";
/** Masked where it stands, but it may be an ordinary word, and so is not looked for elsewhere. */
export const DOUBTFUL_USER = "[user?]";

const PERSON = "(?:end_?)?user|usr|customer|account|member|client|owner|actor";
const ID_OR_NAME = String.raw`(?:${PERSON})[._ -]?(?:id|uuid|name|login)|(?:first|last|full|display)[_ ]?name`;
const NAME = `${ID_OR_NAME}|(?:end_?)?user|usr|customer|uid|login|author|assignee`;
const START = String.raw`(?<![\p{L}\p{N}])`;

// Each captures the value in a group of its own.
const WORD = String.raw`([\p{L}\p{N}](?:[\p{L}\p{N}._|@+-]{0,100}[\p{L}\p{N}])?)(?![\p{L}\p{N}_(\[])`;
const WITH_DIGIT = String.raw`(?=[\w.|@+-]{0,60}\d)${WORD}`;
const QUOTED = String.raw`(?:"([^"\n]{1,100}?) *"|'([^'\n]{1,100})')`;
const LITERAL = `(?:${QUOTED}|${WITH_DIGIT})`;

const compile = (source: string) => new RegExp(source, "dgiu");

/** These hold in source code too. */
const LITERALS = [
  // user_id=7, "username": "ana", Key (user_id)=(7)
  String.raw`${START}(?:${NAME}) *["')]?(?: ?=>? ?|: *#?)\(?${LITERAL}`,
  // Sentry's pairs and OpenTelemetry's attributes.
  String.raw`["'.-](?:${NAME}) *["'], *(?:"value *": *(?:\{ *"\w+Value *": *)?)?${LITERAL}(?= *[\]}])`,
  // user 'ana', userId 7, customer #4711, user with id 7, /users/4711
  String.raw`${START}(?:${PERSON}) ${QUOTED}`,
  String.raw`${START}(?:${ID_OR_NAME}|(?:user|customer|account|member)(?: with id)?) #?${WITH_DIGIT}`,
  String.raw`/(?:user|customer|account|member)s?/(?![\w-]+\.[a-z]{1,4}\b|v\d/)${WITH_DIGIT}`,
].map(compile);

/** user=ana, and user:ana in a search. */
const TIGHT = compile(String.raw`${START}(?:${NAME})[=:]${WORD}`);
/** "username: ana", and as sshd and PAM put it. */
const IN_PROSE = compile(String.raw`${START}(?:(?:${ID_OR_NAME}): |(?:for|invalid|illegal|unknown|by) user )${WORD}`);

const USER_OBJECT = /user *["']?: *\{/gi;
const LONGEST_OBJECT = 2000;
const IDENTITY_IN_OBJECT = compile(String.raw`${START}(?:id|name) *["']?: *${LITERAL}`);
const VALUE_IN_OBJECT = compile(String.raw`["']: *${QUOTED}`);

const NOBODY =
  /^(?:null|nil|none|undefined|true|false|unknown|anonymous|me|id|root|admin|owner|system|test|guest|number|int\d*|uuid\d?|\[\w+\])$/i;
/** user=user and author=request.user pass a variable on. */
const VARIABLE = new RegExp(String.raw`^(?:self|this|req|request|ctx)\.|(?:^|[._])(?:${NAME}|${PERSON})(?:$|\.)`, "i");
const USER_KEY = new RegExp(`(?:^|[._-])(?:${NAME})$`, "i");

export const namesUser = (key: string) => USER_KEY.test(key);

/** Whether the value can be one person's. */
export const isSomebody = (value: string) => value !== "" && !NOBODY.test(value);

const isName = (word: string) => !VARIABLE.test(word) && !EXPLANATION.test(word);

function spansOf(text: string, pattern: RegExp, replacement: string, accept = (_: string) => true): Span[] {
  return [...text.matchAll(pattern)].flatMap(({ indices }) => {
    const [start, end] = indices?.slice(1).find(Boolean) ?? [0, 0];
    const value = text.slice(start, end);
    return isSomebody(value) && accept(value) ? { start, end, replacement } : [];
  });
}

/** From just after its opening brace, to the one that closes it. */
function objectAt(text: string, start: number): string {
  const rest = text.slice(start, start + LONGEST_OBJECT);
  let depth = 1;
  for (const { 0: brace, index } of rest.matchAll(/[{}]/g))
    if ((depth += brace === "{" ? 1 : -1) === 0) return rest.slice(0, index);
  return rest;
}

/** Finds the ids that are written out as a user's: in quotes or with a digit. A word alone may be a variable. */
export const userLiteralFinder: Finder = {
  find(text, found) {
    for (const pattern of LITERALS) for (const span of spansOf(text, pattern, USER_ID)) found.push(span);
    // What an SDK says of its user is all about that person.
    for (const { 0: opening, index } of text.matchAll(USER_OBJECT)) {
      const offset = index + opening.length;
      const object = objectAt(text, offset);
      for (const span of [
        ...spansOf(object, IDENTITY_IN_OBJECT, USER_ID),
        ...spansOf(object, VALUE_IN_OBJECT, DOUBTFUL_USER),
      ])
        found.push({ ...span, start: span.start + offset, end: span.end + offset });
    }
  },
};

/** Finds the plain words that a message or a log line gives as a user's name. */
export const userWordFinder: Finder = {
  find(text, found) {
    for (const span of [...spansOf(text, TIGHT, USER_ID, isName), ...spansOf(text, IN_PROSE, DOUBTFUL_USER, isName)])
      found.push(span);
  },
};
