import type { JoinableLine } from "../../logs/join";
import { namesAnException } from "../headed";
import type { StackLine } from "../lines";
import { indentOf } from "../platform";
import type { Draft } from "./draft";

const CLOSING_BRACKET = /^[)\]}][\s)\]},;:]*$/;
const INTRODUCES = /[:{[(,=\\]$/;
/** A field, a list's item or a piece of data, as opposed to a sentence. */
const DETAIL = /^(?:[\w.-]+(?::\s| ?=)|[-*|>"'{[^])/;
/** Syslog counts whole seconds. */
const AT_ONCE_MS = 1000;

export const isIndented = ({ text }: JoinableLine) => text.startsWith(" ") || text.startsWith("\t");
export const closesBracket = ({ text }: JoinableLine) => CLOSING_BRACKET.test(text);

/** Whether a line without a header goes on with a record by its looks alone. */
export function continuesByLayout(record: Draft, line: JoinableLine, streamHasHeaders: boolean): boolean {
  if (closesBracket(line)) return true;
  if (!isIndented(line)) return false;
  if (streamHasHeaders || record.stack || record.kind?.role === "heading" || record.kind?.role === "preamble")
    return true;
  // Where no line has a header, an indented one may well be a message like any other.
  if (indentOf(line.text) <= indentOf(record.first.text)) return false;
  return record.lines.length > 1 || INTRODUCES.test(record.last.text.trimEnd()) || DETAIL.test(line.text.trimStart());
}

/** The JVM, .NET and V8 print frames so much alike that one stack's lines may be taken for another's. */
const familyOf = (platform: string) => (platform === "dotnet" || platform === "javascript" ? "java" : platform);

export function samePlatform(one: string | undefined, other: string | undefined): boolean {
  return one === undefined || other === undefined || familyOf(one) === familyOf(other);
}

export function isHeading({ kind, stack }: Draft): boolean {
  return !stack && (kind?.role === "heading" || kind?.role === "link");
}

/** Whether a draft can be the heading of the stack that `proof` is a line of. */
function heads(draft: Draft, proof: StackLine): boolean {
  if (!isHeading(draft)) return false;
  // Their frames never follow a mere "Type: message".
  const ownHeadingOnly = proof.role === "frame" && (proof.platform === "python" || proof.platform === "go");
  return ownHeadingOnly ? draft.kind?.platform === proof.platform : samePlatform(draft.kind?.platform, proof.platform);
}

/** The index of the nearest heading, or -1. A link, or an indented heading, is itself part of the one above. */
export function headingOf(drafts: Draft[], proof: StackLine): number {
  let found = -1;
  for (const [index, draft] of drafts.entries()) {
    const startsAnew = draft.kind?.role === "heading" && (!isIndented(draft.first) || draft.kind.platform === "python");
    if (heads(draft, proof) && (found < 0 || startsAnew)) found = index;
  }
  return found;
}

/** Whether the lines below a log message may be the rest of an exception's message that began in it. */
export function beginsMessage({ first, stack }: Draft): boolean {
  return !stack && first.header !== "none" && namesAnException(first.text);
}

/** Whether a record's stack may go on after lines that are nothing by themselves. */
export function mayResume({ stack }: Draft, header: JoinableLine["header"]): boolean {
  if (stack?.phase === "announced") return true;
  // Python's message comes before the next traceback of a chain, and pkg/errors prints one between its stacks.
  return header === "none" && (stack?.platform === "python" || (stack?.platform === "go" && stack.phase === "frames"));
}

/** Whether a line has no header but its collector's, and came at one go with the line above. */
export function followsAtOnce({ fields }: JoinableLine, above: JoinableLine): boolean {
  if (!fields?.carrier) return false;
  return Math.abs(Number(fields.timestamp) - Number(above.fields?.timestamp)) <= AT_ONCE_MS;
}
