import type { Exception, Frame } from "../event";
import { exceptionOf } from "./headed";
import { positionOf, type StackPlatform } from "./platform";

const PLACE = /^((?:[A-Z]:\/Program Files)?\S+\.(?:go|s)):(\d+)(?: \+0x[\da-f]+)?(?: fp=.*| \(0x[\da-f]+\))?$/;
/** "main.(*Cart).Total(0x0, {0x1})" in a dump, and without the arguments from zap and pkg/errors. A bare exception is none. */
const CALL =
  /^(?!(?:\w+\.){1,20}[A-Z]\w+(?:Exception|Error)$)(?:created by )?(panic(?=\()|[\w/~-]+\.(?:[\w./~%·-]|\(\*?\w+(?:\[\.\.\.\])?\)\.|\[\.\.\.\]){1,500})(?:\([^()]*\)| in goroutine \d+)?$/;
const GOROUTINE = /^goroutine \d+ (?:gp=[^[]*)?\[[^\]]*(?:\]\]|\]):$/;
const PANIC = /^(panic|fatal error): (.*)/;
/** Its "panic" may have been read as a level. */
const SERVER_PANIC = /(?:\bpanic |^(?=serving \S+:\d+: ))serving \S+ (.*)/;
const RECOVERED = / \[recovered(?:, repanicked)?\]$/;

function readFrame(callLine: string, placeLine: string): Frame | undefined {
  const [, file, line] = PLACE.exec(placeLine) ?? [];
  const [, name] = (file && CALL.exec(callLine)) || [];
  if (!name) return undefined;
  const dot = name.indexOf(".", name.lastIndexOf("/"));
  return {
    module: dot < 0 ? undefined : name.slice(0, dot),
    function: name.slice(dot + 1),
    file,
    line: positionOf(line),
  };
}

/** The frames of the running goroutine, or of the first. Without goroutines, of the first stack: the error's origin. */
function readFrames(lines: string[]): Frame[] {
  const running = lines.findIndex((line) => GOROUTINE.test(line) && line.includes("[running"));
  const start = running >= 0 ? running : lines.findIndex((line) => GOROUTINE.test(line));
  const frames: Frame[] = [];
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const frame = readFrame(line, lines[index + 1] ?? "");
    if (frame) {
      frames.push(frame);
      index++;
    } else if (frames.length > 0 && (start < 0 || GOROUTINE.test(line))) break;
  }
  return frames;
}

/** The panics that were under way, the latest first. */
function readPanics(lines: string[]): Exception[] {
  const panics: { type: string; message: string[] }[] = [];
  for (const line of lines) {
    if (GOROUTINE.test(line) || line === "runtime stack:" || PLACE.test(line)) break;
    const [, type, message = ""] = PANIC.exec(line) ?? [];
    if (type) panics.push({ type, message: [message] });
    else if (!line.startsWith("[signal ")) panics.at(-1)?.message.push(line);
  }
  return panics
    .reverse()
    .map(({ type, message }) => exceptionOf(type, message.join("\n").trim().replace(RECOVERED, "")));
}

function parse(indented: string[]): Exception[] {
  const lines = indented.map((line) => line.trim()).filter(Boolean);
  // Above a call of panic lies only what ran because of it: a handler that logs the stack, or the next panic.
  const stretches: Frame[][] = [[]];
  for (const frame of readFrames(lines)) {
    if (frame.module === undefined || (frame.module === "runtime" && frame.function === "gopanic")) stretches.push([]);
    else stretches.at(-1)?.push(frame);
  }
  const exceptions = readPanics(lines);
  if (exceptions.length === 0) {
    const [first = ""] = lines;
    const served = SERVER_PANIC.exec(first)?.[1];
    const message = served ?? (GOROUTINE.test(first) || PLACE.test(lines[1] ?? "") ? "" : first);
    exceptions.push(exceptionOf(served !== undefined || stretches.length > 1 ? "panic" : "", message));
  }
  const kept = stretches.slice(-exceptions.length);
  return exceptions.map((exception, index) => ({ ...exception, frames: kept[index] ?? [] }));
}

export const go: StackPlatform = {
  name: "go",
  hint: /\.go:\d/,
  parse,
  firstWords: ["panic:", "fatal", "runtime:", "runtime", "goroutine", "created", "exit"],
  lines: [
    ["heading", PANIC],
    ["heading", /^(?:SIG[A-Z]+: |runtime: goroutine stack exceeds)/],
    ["link", GOROUTINE],
    ["link", /^runtime stack:$/],
    ["frame", PLACE],
    ["detail", /^\.\.\.(?:additional|\d+) frames elided\.\.\.$/],
    ["trailer", /^exit status \d+$/],
    ["call", CALL],
  ],
};
