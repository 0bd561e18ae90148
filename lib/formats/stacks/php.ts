import type { Exception, Frame } from "../event";
import { exceptionOf } from "./headed";
import { positionOf, type StackPlatform } from "./platform";

const CALL = /^#\d+ (?:\{main\}|(?:\[internal function\]|(\S.*?)\((\d+)\)): (.*))/;
const TRACE = /^(?:Stack trace:|\[stacktrace\])$/;
const NEXT = /^Next (?=[\w\\]+(?:: | in \S+:\d+$|@anonymous))/;
const PREVIOUS = /^\[previous exception\] /;

/** Each way to announce an exception, up to its message. An anonymous class has its path in its name. */
const MONOLOG_HEADING = /\[object\] \(([\w\\]+)(?:@anonymous[^\s(]*)?\(code: [\w-]*\): /;
const HEADINGS = [
  MONOLOG_HEADING,
  /Uncaught (?:exception ')?([\w\\]+)(?:@anonymous[^\s:]*(?::\d+\$\w+)?)?(?:: |' with message |(?= in ))/,
  /(?:^|\s)([\w\\]+)(?<=Exception|Error)(?:: |(?= in ))/,
  /^([A-Z][\w\\]*)(?:@anonymous)?(?:: |(?= in ))/m,
];
const LINE_NUMBER = /:(\d+)\)?$/;

type Place = Pick<Frame, "file" | "line" | "inApp">;
interface Section {
  heading: string[];
  calls: { callee: Pick<Frame, "module" | "function">; from: Place }[];
}

/** Monolog prints the trace inside JSON. */
const unescaped = (text: string) => text.replaceAll("\\\\", "\\");

/** Leaves out the arguments, and the path in the name of a closure or an anonymous class. */
function calleeOf(call: string): Pick<Frame, "module" | "function"> {
  const [, module, name] = /^(?:([\w\\]+)(?:@anonymous.*?)?(?:->|::))?([\w\\]*\{closure|[\w\\]+)/.exec(call) ?? [];
  return { module, function: name?.endsWith("{closure") ? "{closure}" : name };
}

/** "Type: message in file:line", or Monolog's "(Type(code: 0): message at file:line)". */
function readHeading(lines: string[]): { exception: Exception; site?: Place } {
  const text = lines.join("\n").trim();
  const pattern = HEADINGS.find((heading) => heading.test(text));
  const heading = pattern?.exec(text);
  const type = unescaped(heading?.[1] ?? "");
  const rest = heading ? text.slice(heading.index + heading[0].length) : text;
  const number = LINE_NUMBER.exec(rest);
  const end = rest.lastIndexOf(pattern === MONOLOG_HEADING ? " at " : " in ");
  if (!number || end < 0) return { exception: exceptionOf(type, rest) };
  const site = { file: unescaped(rest.slice(end + 4, number.index)), line: positionOf(number[1]) };
  // A TypeError says where the call was, which its frames say too.
  const [message = ""] = rest.slice(0, end).split(", called in ", 1);
  return { exception: exceptionOf(type, pattern === MONOLOG_HEADING ? unescaped(message) : message), site };
}

/** A line of PHP's trace pairs a function with the place of its caller, so each place goes with the next function. */
function readSection({ heading, calls }: Section): Exception {
  const { exception, site } = readHeading(heading);
  const places = [site, ...calls.map(({ from }) => from)];
  const frames = places.map((place, index) => ({ ...calls[index]?.callee, ...place }));
  return { ...exception, frames: frames.filter((frame) => frame.file ?? frame.function) };
}

function parse(lines: string[]): Exception[] {
  let section: Section = { heading: [], calls: [] };
  const sections = [section];
  let rootFirst = false;
  for (const line of lines.map((indented) => indented.trim())) {
    const [isCall, file, number, call] = CALL.exec(line) ?? [];
    if (isCall) {
      const from = file ? { file: unescaped(file), line: positionOf(number) } : call ? { inApp: false } : {};
      section.calls.push({ callee: call ? calleeOf(unescaped(call)) : { function: "{main}" }, from });
    } else if (PREVIOUS.test(line) || (section.calls.length > 0 && NEXT.test(line))) {
      rootFirst = NEXT.test(line);
      sections.push((section = { heading: [line.replace(NEXT, "")], calls: [] }));
    } else if (section.calls.length === 0 && !TRACE.test(line)) section.heading.push(line);
  }
  if (sections.every(({ calls }) => calls.length === 0)) return [];
  return (rootFirst ? sections.reverse() : sections).map(readSection);
}

export const php: StackPlatform = {
  name: "php",
  hint: /#0 /,
  parse,
  firstWords: ["PHP", "Fatal", "Stack", "Next", "thrown"],
  lines: [
    ["heading", /^(?:PHP )?Fatal error: +Uncaught /],
    ["frame", TRACE],
    ["frame", CALL],
    ["link", NEXT],
    ["link", PREVIOUS],
    ["trailer", /^(?:thrown in .* on line \d+|"\}[\s[\]{}]*$)/],
  ],
};
