import type { Exception, Frame } from "@/lib/formats/event";
import { crashHandlingDepth } from "./crash-handling";
import { frameworkFrames } from "./frameworks";
import { isOverflow, oneTurnOfCycle } from "./overflow";
import { continuesChain } from "./pass-through";
import { type Reading, readingOf } from "./read";

export const ROLE_EXPLANATIONS = {
  app: "the application's own code",
  library: "a library or the runtime",
  "crash-handling": "raises or reports the failure",
  generated: "written by a compiler or at run time",
  "pass-through": "only hands the call on",
  repeat: "already in this stack",
  unnamed: "has no name",
  ignored: "ignored by a rule",
};
export type FrameRole = keyof typeof ROLE_EXPLANATIONS;

export interface JudgedFrame {
  frame: Frame;
  /** Its function, the same in every run and release: "com.acme.Cart.lambda$total", "shop/views.py#payout". */
  key: string;
  role: FrameRole;
  /** Whether it is in the fingerprint. */
  counts: boolean;
}

/** A stack is known by the first of these that it has. */
const MOST_TELLING_FIRST: FrameRole[] = ["app", "library", "pass-through", "generated", "unnamed", "crash-handling"];
/** Every stack of a native program has it, so alone it tells nothing. */
const ENTRY_POINT = /^(?:\w+\.)?(?:\$?w?main|w?WinMain)$/;

/** A rule outweighs everything, and the sender's word outweighs a guess from the path. */
export function roleAlone({ mark, inApp }: Frame, { trait }: Reading): FrameRole {
  if (mark) return mark === "ignore" ? "ignored" : mark;
  if (trait === "crash-entry") return "crash-handling";
  if (trait === "vendored") return "library";
  if (trait && trait !== "library") return trait;
  return (inApp ?? !trait) ? "app" : "library";
}

function withRoles(frames: Frame[]): JudgedFrame[] {
  const readings = frames.map(readingOf);
  const handlingDepth = crashHandlingDepth(readings);
  const frameworks = frameworkFrames(frames);
  // The innermost of the application's frames counts whatever its name, unless the call went on down the chain.
  let isPastThrower = false;
  return readings.map((reading, depth) => {
    const frame = frames[depth] ?? {};
    const callee = readings[depth - 1];
    let role = roleAlone(frame, reading);
    if (!frame.mark) {
      if (depth < handlingDepth) role = "crash-handling";
      else if (frame.inApp === undefined && frameworks.has(frame)) role = "library";
      else if (role === "library" && !reading.name && reading.platform === "native") role = "unnamed";
      const handsOn = callee !== undefined && continuesChain(callee);
      if (role === "app" && (handsOn || (isPastThrower && reading.passesThrough))) role = "pass-through";
      if (role === "library" && depth > 0 && reading.passesThrough) role = "pass-through";
    }
    isPastThrower ||= role === "app" || (role === "pass-through" && continuesChain(reading));
    return { frame, key: reading.key || "?", role, counts: false };
  });
}

function candidatesOf(judged: JudgedFrame[]): JudgedFrame[] {
  const known = judged.filter(({ key }) => key !== "?");
  const own = known.filter(({ role }) => role === "app");
  const best = MOST_TELLING_FIRST.find((role) => known.some((each) => each.role === role));
  const isOnlyEntered = own.length > 0 && own.every(({ frame }) => isEntryPoint(frame));
  return known.filter((each) => each.role === best || (isOnlyEntered && each.role === "library"));
}

/**
 * The frames without symbols in which compiled code crashed. How many they are, and in which binaries, is all that tells
 * two crashes under one main loop apart.
 */
function blindTopOf(judged: JudgedFrame[]): JudgedFrame[] {
  const firstOwn = judged.findIndex(({ role }) => role === "app");
  return judged
    .slice(0, firstOwn < 0 ? undefined : firstOwn)
    .filter(({ role, frame }) => role === "unnamed" && !isSystems(frame) && readingOf(frame).platform === "native");
}

const isSystems = (frame: Frame) => readingOf(frame).trait === "library";

function isEntryPoint(frame: Frame): boolean {
  const { platform, name } = readingOf(frame);
  return platform === "native" && ENTRY_POINT.test(name);
}

/** Each frame's part in the fingerprint, in the same order: innermost first. */
export function judgeFrames(frames: Frame[], overflowed = false): JudgedFrame[] {
  const judged = withRoles(frames);
  const candidates = candidatesOf(judged);
  const turn = oneTurnOfCycle(candidates, overflowed);
  const seen = new Set<string>();
  for (const each of turn ?? candidates) {
    each.counts = !seen.has(each.key);
    seen.add(each.key);
  }
  for (const each of candidates) if (!each.counts && seen.has(each.key)) each.role = "repeat";
  if (!turn) for (const each of blindTopOf(judged)) each.counts = true;
  return judged;
}

/** Prefer it to `judgeFrames`: only the exception can say that its stack overflowed. */
export function judgeException(exception: Pick<Exception, "frames"> & Partial<Exception>): JudgedFrame[] {
  return judgeFrames(exception.frames, isOverflow(exception));
}
