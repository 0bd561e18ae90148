import type { Exception, Frame } from "../event";
import { exceptionOf } from "./headed";
import { positionOf, type StackPlatform } from "./platform";

const PANICKED = " panicked at ";
const PANIC = /^thread '[^']*'(?: \(\d+\))? panicked at /;
/** Since Rust 1.73 the place comes first, and the message on the lines below. */
const PLACE_FIRST = /^([^'\n][^\n]*?):(\d+):(\d+):(?:\n|$)/;
const PLACE_LAST = /^([^\n]+?):(\d+)(?::(\d+))?(?:\n|$)/;
const BACKTRACE = /^[Ss]tack backtrace:$/;
const NOTE = /^note: (?:run with `RUST_BACKTRACE|Some details are omitted)/;
const SYMBOL = /^\d+: +(?:0x[\da-f]+ - )?(\S.*)/;
const PLACE = /^at (\S.*?):(\d+)(?::(\d+))?$/;
/** A symbol's hash and its crate's change with every build. */
const HASHES = /::h[\da-f]{16}$|\[[\da-f]{8,16}\]/g;
/** What the system runs before and around the program. */
const START_UP = /^(?:main|_start|start_thread|_*clone3?|<unknown>)$/;
const STANDARD = /^<*(?:std|core|alloc|__rustc)::|^rust_begin_unwind$/;

function placeOf([, file, line, column]: RegExpExecArray): Frame {
  return { file, line: positionOf(line), column: positionOf(column) };
}

/** Reads what follows "panicked at". The place is the only frame, unless there is a backtrace. */
function readPanic(text: string): Exception {
  const first = PLACE_FIRST.exec(text);
  if (first) return exceptionOf("panic", text.slice(first[0].length), [placeOf(first)]);
  const end = text.lastIndexOf("', ");
  const last = text.startsWith("'") && end >= 0 ? PLACE_LAST.exec(text.slice(end + 3)) : null;
  return last ? exceptionOf("panic", text.slice(1, end), [placeOf(last)]) : exceptionOf("panic", text);
}

function readBacktrace(lines: string[]): Frame[] {
  const frames: Frame[] = [];
  for (const line of lines) {
    if (PANIC.test(line)) break;
    const name = SYMBOL.exec(line)?.[1]?.replace(HASHES, "");
    const place = PLACE.exec(line);
    const last = frames.at(-1);
    if (name) frames.push({ function: name, inApp: START_UP.test(name) ? false : undefined });
    else if (place && last && !last.file) Object.assign(last, placeOf(place));
  }
  return frames;
}

function parse(indented: string[]): Exception[] {
  const lines = indented.map((line) => line.trim());
  const backtrace = lines.findIndex((line) => BACKTRACE.test(line));
  const end = lines.findIndex((line) => BACKTRACE.test(line) || NOTE.test(line));
  const heading = (end < 0 ? lines : lines.slice(0, end)).join("\n");
  const panicked = heading.indexOf(PANICKED);
  const exception =
    panicked >= 0
      ? readPanic(heading.slice(panicked + PANICKED.length))
      : exceptionOf("", heading.replace(/^Error: /, ""));
  const frames = backtrace < 0 ? [] : readBacktrace(lines.slice(backtrace + 1));
  // A stripped binary's backtrace names nothing of the program, and then the panic's place is all there is.
  const named = frames.some(({ inApp }) => inApp !== false);
  // One without debug information names no files, but the panic still says in which the program's last function lies.
  const last = frames.find(({ function: name = "" }) => !STANDARD.test(name));
  if (named && last && !last.file && last.inApp !== false) Object.assign(last, exception.frames[0]);
  return [{ ...exception, frames: named ? frames : [...exception.frames, ...frames] }];
}

export const rust: StackPlatform = {
  name: "rust",
  hint: / panicked at |tack backtrace:/,
  parse,
  firstWords: ["thread", "stack", "Stack", "note:"],
  lines: [
    ["opener", PANIC],
    ["frame", BACKTRACE],
    ["detail", /^\d+: +\S/],
    ["trailer", NOTE],
  ],
};
