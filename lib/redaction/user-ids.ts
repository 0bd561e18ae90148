import type { Finder } from "./spans";

export const USER_ID = "[user]";

const PERSON = "(?:end_?)?user|usr|customer|account|member|client|owner|actor";
const NAME = String.raw`(?:${PERSON})[._ -]?(?:id|uuid|name|login)|(?:end_?)?user|usr|customer|uid|login|author|assignee|(?:first|last|full|display)[_ ]?name`;
const BARE = String.raw`[\p{L}\p{N}](?:[\p{L}\p{N}._|@+-]{0,100}[\p{L}\p{N}])?`;
const QUOTED = String.raw`(?:"(?<double>[^"\n]{1,100}?) ?"|'(?<single>[^'\n]{1,100})')`;
const START = String.raw`(?<![\p{L}\p{N}])`;

const compile = (source: string) => new RegExp(source, "dgiu");
const IN_TEXT = [
  // user_id=7, "username": "ana"
  String.raw`${START}(?:${NAME}) ?["']?(?: ?= ?>? ?|: {0,2}#?)(?:${QUOTED}|(?<bare>${BARE}))`,
  // user 'ana', customer 4711, /users/4711
  String.raw`${START}(?:${PERSON}) ${QUOTED}`,
  String.raw`${START}(?:(?:user|customer|account|member)(?: id)? #?|(?:user|customer|account|member)s?/)(?=[\w.-]{0,60}\d)(?<bare>${BARE})`,
  // As sshd and PAM put it.
  String.raw`${START}(?:for|invalid|illegal|unknown|by) user (?<bare>${BARE})`,
].map(compile);

/** What an SDK says of its user: every value in it is about that person. */
const USER_OBJECT = /user ?["']?: ?\{[^{}]{0,2000}/gi;
const VALUE_IN_OBJECT = compile(String.raw`["']: {0,2}(?:${QUOTED}|(?<bare>\d+))`);

const NOBODY = /^(?:null|nil|none|undefined|true|false|unknown|anonymous|me|id|root|admin|system|test|guest|\[\w+\])$/i;
const USER_KEY = new RegExp(`(?:^|[._-])(?:${NAME})$`, "i");

export const namesUser = (key: string) => USER_KEY.test(key);

/** Whether the value can be one person's. */
export const isSomebody = (value: string) => value !== "" && !NOBODY.test(value);

function* valuesOf(text: string, pattern: RegExp, offset = 0) {
  for (const { indices } of text.matchAll(pattern)) {
    const [start, end] = Object.values(indices?.groups ?? {}).find(Boolean) ?? [0, 0];
    if (isSomebody(text.slice(start, end))) yield { start: start + offset, end: end + offset, replacement: USER_ID };
  }
}

/** Finds the ids and names that the text around them shows to be a user's. */
export const userIdFinder: Finder = {
  find(text, found) {
    for (const pattern of IN_TEXT) for (const span of valuesOf(text, pattern)) found.push(span);
    for (const { 0: object, index } of text.matchAll(USER_OBJECT))
      for (const span of valuesOf(object, VALUE_IN_OBJECT, index)) found.push(span);
  },
};
