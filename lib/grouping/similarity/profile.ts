import { z } from "zod";
import type { Frame, Report } from "@/lib/formats/event";
import { firstOfEach } from "@/lib/lists";
import { codesIn } from "../codes";
import { placesOf, SIGNAL, type TellingException, tellingExceptions } from "../exceptions";
import { digest, type FingerprintParts, isFullyCustom } from "../fingerprint";
import { makerOf } from "../frames/frameworks";
import type { JudgedFrame } from "../frames/judge";
import { binaryNameOf } from "../frames/platforms/native";
import { readingOf } from "../frames/read";
import { wordsOf } from "../frames/symbols";
import { withoutUnits } from "../mask";
import { causesOf, isGeneric, ownPatternOf } from "../wording";
import { wordingOf } from "./wording";

const frameSchema = z.object({
  /** A native frame without symbols has none. */
  name: z.string().optional(),
  library: z.string().optional(),
  line: z.number().optional(),
  /** It only checks, throws or renders for its callers. */
  helper: z.literal(true).optional(),
});
export type ProfileFrame = z.infer<typeof frameSchema>;

/** What similarity knows of a fingerprint. */
export const profileSchema = z.object({
  /** Its service and its custom fingerprint. */
  realm: z.string(),
  /** Statuses and error codes. */
  codes: z.string(),
  /** For each exception, the most telling first. */
  types: z.array(z.string()),
  wordings: z.array(z.string()),
  /** A hash of its pattern, with the values that `wordings` lacks. */
  said: z.string(),
  /** Who raised it: the operating system, the runtime on a programming mistake, or the program on purpose. */
  origin: z.enum(["crash", "fault", "throw"]),
  /** Where its root causes were thrown, or what stands for that where it has no frames. */
  place: z.string(),
  /** Who called into shared code: for each maker or client that the stack passes through, the frame that entered it. */
  entries: z.array(z.tuple([z.string(), z.string()])),
  /** Those that count, innermost first. */
  frames: z.array(frameSchema),
});
export type Profile = z.infer<typeof profileSchema>;

/** These tell of a mistake or a gap in the function itself, whoever called it. */
const FAULT =
  /^(?:\w*(?:Null(?:Pointer|Reference)|IndexOut(?:OfBounds|OfRange))|ClassCast|InvalidCast|ArrayStore|NegativeArraySize|Arithmetic|DivideByZero|StackOverflow|ConcurrentModification|UnsupportedOperation|NotImplemented)|^(?:Type|Reference|Attribute|Name|UnboundLocal|Key|Index|ZeroDivision|DivisionByZero|Recursion|NoMethod|SystemStack)Error$|^runtime\./;
/** JavaScript's libraries raise a TypeError for anything, such as a failed fetch. Its engines use these words. */
const ENGINE_FAULT =
  /[cC]an(?:not|'t) (?:read|set|access|destructure|convert|assign|use)|is (?:not (?:a function|a constructor|iterable|an object)|undefined|null)|to const/;
const THROWS = /\b(?:throw|raise) /;
const CHECKS =
  /^(?:assert|check|require|ensure|verify|validate|expect|must|unwrap|invariant|fail|throw|raise)(?: |$)|(?:exception|error|or (?:throw|fail|raise))$/;
const HELPER_DEPTH = 3;
const MOST_FRAMES = 20;
const MOST_ENTRIES = 3;

function isHelper(frame: Frame): boolean {
  const { name, owner = "", fileName = "", platform } = readingOf(frame);
  // Compiled templates are all called alike once their hashes are gone.
  if (platform !== "javascript" && /^(?:\w+:)?\*/.test(fileName)) return true;
  return CHECKS.test(wordsOf(name.split(/\.|::/).at(-1) ?? "")) || /(?:Exception|Error)$/.test(owner);
}

function isFault({ type, pattern }: TellingException, thrower: Frame | undefined): boolean {
  if (!FAULT.test(type) || THROWS.test(thrower?.source?.line ?? "")) return false;
  return type !== "TypeError" || !thrower || readingOf(thrower).platform !== "javascript" || ENGINE_FAULT.test(pattern);
}

function managedFrame(frame: Frame, depth: number): ProfileFrame {
  return {
    name: readingOf(frame).key,
    line: frame.line,
    ...(depth < HELPER_DEPTH && isHelper(frame) && { helper: true }),
  };
}

/** Only these name a library's frames as they do the application's. */
const MAKER_BY_PLATFORM: Record<string, (key: string, frame: Frame) => string | undefined> = {
  jvm: makerOf,
  dotnet: (key) => key.split(".", 1)[0],
  dart: (_, { absolutePath, file }) => /^package:\w+/.exec(absolutePath ?? file ?? "")?.[0],
};

/** A library that passes for the application fills the top of the stack, but it is still called from somewhere. */
function entriesOf(places: Frame[]): Profile["entries"] {
  const made = places.flatMap((frame): Profile["entries"] => {
    const { platform, key } = readingOf(frame);
    const maker = frame.inApp === undefined && !frame.mark && MAKER_BY_PLATFORM[platform]?.(key, frame);
    return maker ? [[maker, key]] : [];
  });
  return firstOfEach(made, ([maker]) => maker).slice(1, MOST_ENTRIES + 1);
}

/** A client's `post` calls its `request`, which throws. Who called the client says which bug it is. */
function entryToThrowerOf(places: Frame[]): Profile["entries"] {
  const readings = places.map(readingOf);
  const [own, ...others] = readings.map(({ owner, fileName }) => owner || fileName);
  const caller = readings[others.findIndex((unit) => unit !== own) + 1];
  return caller && caller !== readings[0] && caller !== readings[1] ? [["", caller.key]] : [];
}

/** Ended by a signal, or without a word, in compiled code. */
function isNativeCrash({ type, pattern, frames }: TellingException): boolean {
  const readings = frames.map(({ frame }) => readingOf(frame));
  return (
    (!pattern || SIGNAL.test(type)) && readings.length > 0 && readings.some(({ platform }) => platform === "native")
  );
}

/** Frames without symbols are kept: they show how much is not known, and their libraries can be compared. */
function nativeFrames(judged: JudgedFrame[]): ProfileFrame[] {
  return judged
    .filter(({ counts, role }) => counts || role === "unnamed")
    .map(({ frame, key }) => ({
      name: readingOf(frame).name ? key : undefined,
      library: frame.package && binaryNameOf(frame.package),
      line: frame.line,
    }));
}

/** Undefined where the sender or a rule alone decides the issue. */
export function profileOf(report: Report, parts: FingerprintParts): Profile | undefined {
  if (isFullyCustom(parts)) return undefined;
  const telling = tellingExceptions(report);
  const [root] = telling;
  const places = placesOf(telling);
  const isCrash = telling.length === 1 && root !== undefined && isNativeCrash(root);
  const frames = (isCrash ? nativeFrames(root.frames) : places.map(managedFrame)).slice(0, MOST_FRAMES);
  const codes = codesIn(parts.pattern).join();
  const couldBeAnyCall = codes !== "" || isGeneric(root?.pattern ?? "");
  const causes = causesOf(telling);
  const patterns = [...causes.map(({ pattern }) => pattern), ownPatternOf(report, telling.at(-1))];
  return {
    realm: JSON.stringify([parts.service, parts.custom]),
    codes,
    types: telling.map(({ type }) => type),
    wordings: patterns.map((pattern) => wordingOf(withoutUnits(pattern), frames.length > 0, places[0]?.source?.line)),
    said: digest(parts.pattern, 8),
    origin: isCrash ? "crash" : root && isFault(root, places[0]) ? "fault" : "throw",
    place: frames.length > 0 ? causes.map(({ keys }) => keys[0]).join() : parts.location + parts.stack,
    entries: [...entriesOf(places), ...(couldBeAnyCall ? entryToThrowerOf(places) : [])],
    frames,
  };
}
