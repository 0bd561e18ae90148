/* eslint-disable no-control-regex -- a colour code begins with the escape character */
import { searchFrom } from "./spans";

// Where a value ends in text that has no grammar.

/** `&`, `;` and `'` occur in passwords, so they end a value only where something else plainly begins. */
const END_OF_BARE = /[\s",\u001B]|\\[nr']|\\{1,7}"|'(?!\w)|<\/|[&;](?![^\s"'])|&[\w.%[\]-]{1,60}=|;[\w .-]{1,40}=/g;
const END_OF_PARAMETER = /[\s"'&#<>\\\u001B]|%26/g;
const END_OF_LINE = /[\r\n]/g;
const END_OF_COOKIE = /[\s";'\\]/g;
const NEXT_COOKIE = /(?:"[^"\n;]{1,200}"|[^\s;]{0,400}); ?[\w.%-]{1,100}=/y;
const OPENERS = "([{<";
const CLOSERS = ")]}>";

export const endOfLine = (text: string, start: number) => searchFrom(text, END_OF_LINE, start);
export const endOfBare = (text: string, start: number) => searchFrom(text, END_OF_BARE, start);
export const endOfParameter = (text: string, start: number) => searchFrom(text, END_OF_PARAMETER, start);

/** Leaves out the brackets at the end that close something around the value. */
export function beforeClosers(text: string, start: number, end: number): number {
  const opened = text.slice(start, Math.min(end, start + 200));
  for (let count = 0; count < 8 && end > start; count++) {
    const opener = OPENERS[CLOSERS.indexOf(text.charAt(end - 1))];
    if (!opener || opened.includes(opener)) break;
    end--;
  }
  return end;
}

/** `quote` is as it opened the value, with the backslashes of any JSON around it. A value cut short ends with its line. */
export function endOfQuoted(text: string, start: number, quote: string): number {
  const escapes = quote.length - 1;
  const mark = quote.charAt(escapes);
  let backslashes = 0;
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (character === "\n" || character === "\r") return index;
    if (character === mark && backslashes % (2 * escapes + 2) <= escapes) {
      // SQL and CSV write a quote twice to escape it.
      if (escapes > 0 || index === start || text[index + 1] !== mark) return index - Math.min(backslashes, escapes);
      index++;
    }
    backslashes = character === "\\" ? backslashes + 1 : 0;
  }
  return text.length;
}

/** After the bracket that closes the one at `start`, or at the end of the line. */
export function endOfBracketed(text: string, start: number): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === "\n") return index;
    if (character === "'" || character === '"') {
      const quote = text[index - 1] === "\\" ? `\\${character}` : character;
      index = endOfQuoted(text, index + 1, quote) + quote.length - 1;
      if (text[index] === "\n") return index;
    } else if (character === "[" || character === "{") depth++;
    else if ((character === "]" || character === "}") && --depth === 0) return index + 1;
  }
  return text.length;
}

/** After `a=1; b=2; c=3`. */
export function endOfCookies(text: string, start: number): number {
  let end = searchFrom(text, END_OF_COOKIE, start);
  for (NEXT_COOKIE.lastIndex = end; NEXT_COOKIE.test(text); NEXT_COOKIE.lastIndex = end) {
    end = searchFrom(text, END_OF_COOKIE, NEXT_COOKIE.lastIndex);
  }
  const endsQuoted = text[end - 1] === "=" && /^"[^\s",}\]]/.test(text.slice(end, end + 2));
  return endsQuoted ? Math.min(endOfQuoted(text, end + 1, '"') + 1, text.length) : end;
}
