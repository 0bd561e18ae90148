import { PREFIXED_CODE } from "../codes";
import { BEFORE_A_VERB, DEPENDENCIES, GRAMMAR, NO_VALUE, OUTCOMES, UNITS } from "./vocabulary";

/**
 * How readily a token is taken for a variable.
 * - `mark`: punctuation.
 * - `value`: masked already, or with a digit, a slash or a dot in it.
 * - `word`: a variable once enough others are seen in its place.
 * - `term`: a verb, or the name of a method, a constant or a dependency. It fills a slot, but only very many make one.
 * - `link`: a word such as "of". Only free text takes it in.
 * - `fixed`: an outcome, a code, an exception's name, or the key of a value. Never a variable.
 */
export type Kind = "mark" | "value" | "word" | "term" | "link" | "fixed";

const EXCEPTION = /\w(?:Exception|Error|Timeout)$|^E[A-Z]{4,}$/;
/** A host, a file, or a class with its package. */
const QUALIFIED = /^[a-z\d.-]+\.[a-z]+$|^(?:[a-z\d]+\.){3,}[A-Z][\w$]*$/;
const METHOD = /^[a-z]\d?[a-z]+(?:[A-Z][a-z]{2,})+$/;
const NAMES_A_CODE = /^(?:errno|sqlstate|(?:err(?:or)?_?)?code)$/;

const namesAnOutcome = (name: string) =>
  name.split(/[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/).some((part) => OUTCOMES.has(part.toLowerCase()));

/** @param before The words before it. `next` and `last` are the tokens beside it, marks included. */
export function kindOf(word: string, before: string[], next = "", last = ""): Kind {
  const lower = word.toLowerCase();
  const previous = before.at(-1)?.toLowerCase() ?? "";
  if (word.includes("<") && word.length > 1) return "value";
  if (!/[\p{L}\d]/u.test(word)) return "mark";
  // "async=true" is a setting, and "success=true" an outcome.
  if (/^(?:true|false)$/.test(lower) && last.endsWith("=") && !namesAnOutcome(before.at(-1) ?? "")) return "value";
  // Masking leaves no other number than a code.
  if (/^-?\d/.test(word) || PREFIXED_CODE.test(word) || EXCEPTION.test(word) || OUTCOMES.has(lower)) return "fixed";
  if (NAMES_A_CODE.test(previous) && /^[A-Z\d_]+$/.test(word)) return "fixed";
  if (NO_VALUE.has(lower) || (UNITS.has(lower) && previous.endsWith(">"))) return "value";
  if (next.endsWith("=")) return "fixed";
  if (GRAMMAR.has(lower) || next === "(") return "link";
  if (/[/\\@]/.test(word)) return "value";
  if (METHOD.test(word) || DEPENDENCIES.has(lower) || (namesAnOutcome(word) && !QUALIFIED.test(word))) return "term";
  if (/\d/.test(word) || (/\w\.\w/.test(word) && (before.length > 0 || QUALIFIED.test(word)))) return "value";
  const followsModal = BEFORE_A_VERB.has(previous) || /^(?:failed|unable) to$/i.test(before.slice(-2).join(" "));
  return (followsModal && /\w$/.test(last)) || /..(?:ed|ing)$/.test(lower) || /^[A-Z_]{2,}$/.test(word)
    ? "term"
    : "word";
}
