import type { Exception, Frame, Report } from "@/lib/formats/event";
import { firstOfEach } from "@/lib/lists";
import { type JudgedFrame, judgeException } from "./frames/judge";
import { isOverflow } from "./frames/overflow";
import { maskMessage } from "./mask";

export const SIGNAL = /^(?:SIG[A-Z]+|EXC_[A-Z_]+|EXCEPTION_[A-Z_]+)\b/;
const BAD_ADDRESS = /^(?:SIGSEGV|SIGBUS|EXC_BAD_ACCESS|EXCEPTION_ACCESS_VIOLATION)/;
const REGISTERS = /^(?:Exception|Signal) \d+, Code /;

/** An exception as it counts. */
export interface TellingException {
  exception: Exception;
  /** Without its package. Empty where an SDK made it up. */
  type: string;
  /** Its masked message. Empty where that says nothing of its own. */
  pattern: string;
  frames: JudgedFrame[];
  /** The keys of the frames that count, innermost first. */
  keys: string[];
  /** Whether nothing lies behind it: the root cause, or that of a group's member. */
  isRoot: boolean;
}

/** "java.io.IOException" is "IOException": one sender includes the package and another does not. */
export function shortTypeName(type: string): string {
  return type.replace(/^(?:[a-z_]\w*\.)+(?=[A-Z])/, "");
}

/** Without what names an anonymous class. */
export function stableTypeOf({ type, isSynthetic }: Pick<Exception, "type" | "isSynthetic">): string {
  if (isSynthetic) return SIGNAL.exec(type)?.[0] ?? "";
  return shortTypeName(type).replace(/\$\d+|(?<=@anonymous).*|:0x[\da-f]+/g, "");
}

/** A group's message repeats or counts its members, an overflow's says where it struck, and a signal's holds registers. */
function saysNothing({ isGroup, type, message }: Exception, hasFrames: boolean): boolean {
  if (isGroup) return true;
  if (!hasFrames) return false;
  return (
    isOverflow({ type }) || BAD_ADDRESS.test(type) || REGISTERS.test(message) || message === `Fatal Error: ${type}`
  );
}

function judge(exception: Exception): TellingException {
  const frames = judgeException(exception);
  const keys = frames.filter(({ counts }) => counts).map(({ key }) => key);
  const pattern = saysNothing(exception, keys.length > 0) ? "" : maskMessage(exception.message);
  return { exception, type: stableTypeOf(exception), pattern, frames, keys, isRoot: false };
}

const identityOf = (chain: TellingException[]) =>
  chain.map(({ type, pattern, keys }) => [type, pattern, ...keys].join("\n")).join("\n\n");

/**
 * The exceptions that count, the most telling first: each root cause before what wraps it, and the one that was raised
 * last. A group's distinct members come in a fixed order, so that neither their own order nor their number counts.
 */
export function tellingExceptions({ exceptions }: Pick<Report, "exceptions">): TellingException[] {
  const chains: TellingException[][] = [];
  for (const exception of exceptions) {
    if (exception.isMember || chains.length === 0) chains.push([]);
    // How the members of a group are nested is chance.
    if (!exception.isGroup || chains.length === 1) chains.at(-1)?.unshift(judge(exception));
  }
  const [own = [], ...members] = chains;
  const distinct = firstOfEach(members, identityOf).sort((a, b) => (identityOf(a) < identityOf(b) ? -1 : 1));
  for (const chain of distinct.length > 0 ? distinct : [own]) {
    // Some formats keep only the frames of a cause.
    const root = chain.find(({ type, pattern }) => type || pattern) ?? chain[0];
    if (root) root.isRoot = true;
  }
  return [...distinct.flat(), ...own];
}

/** The frames that count, of the most telling exception first. Where any is the application's, only such exceptions. */
export function placesOf(telling: TellingException[]): Frame[] {
  const hasOwn = ({ frames }: TellingException) => frames.some(({ role, counts }) => counts && role === "app");
  const own = telling.filter(hasOwn);
  const counting = (own.length > 0 ? own : telling).flatMap(({ frames }) => frames.filter(({ counts }) => counts));
  return firstOfEach(counting, ({ key }) => key).map(({ frame }) => frame);
}

/** The innermost frame of the application, in the most telling exception that has one. */
export function culpritOf(exceptions: Exception[]): Frame | undefined {
  return placesOf(tellingExceptions({ exceptions }))[0];
}
