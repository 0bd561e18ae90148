import type { Frame, Report } from "@/lib/formats/event";
import { tagOf } from "./custom-fingerprint";
import { readingOf } from "./frames/read";
import { compileGlob } from "./rules-glob";
import type { GroupingRule } from "./rules-schema";

type Test<Subject> = (subject: Subject) => boolean;

/** Case never counts, and a value that is missing fits nothing. */
function fitting(glob: string): Test<string | undefined> {
  const fits = compileGlob(glob.toLowerCase());
  return (text) => text !== undefined && fits(text.toLowerCase());
}

/** A name may be written without what qualifies it: IOException is java.io.IOException too. */
function fittingName(glob: string): Test<string | undefined> {
  const fits = fitting(glob);
  return (name) => Boolean(name) && (fits(name) || fits(name?.split(/[.:\\/#]/).at(-1)));
}

const withSlashes = (path: string) => path.replaceAll("\\", "/");

const thrownIn = ({ exceptions }: Report) => exceptions.flatMap((thrown) => [thrown, ...(thrown.suppressed ?? [])]);

export const framesIn = (report: Report) => thrownIn(report).flatMap(({ frames }) => frames);

const all =
  <Subject>(tests: Test<Subject>[]): Test<Subject> =>
  (subject) =>
    tests.every((test) => test(subject));

function eventTestsOf({ type, message, tags = {} }: GroupingRule): Test<Report>[] {
  const tests = Object.entries(tags).map(([name, glob]): Test<Report> => {
    const fits = fitting(glob);
    return (report) => fits(tagOf(report, name));
  });
  if (type) {
    const fits = fittingName(type);
    tests.push((report) => fits(report.errorType) || thrownIn(report).some((one) => fits(one.type)));
  }
  if (message) {
    const fits = fitting(`*${message}*`);
    tests.push((report) => fits(report.message) || thrownIn(report).some((one) => fits(one.message)));
  }
  return tests;
}

/** A frame fits as it was sent, or as pages name it: Cart.total, and without a hash or a generated suffix. */
function frameTestsOf({ function: name, module, file }: GroupingRule): Test<Frame>[] {
  const tests: Test<Frame>[] = [];
  if (name) {
    const fits = fittingName(name);
    const fitsWithOwner = name.includes(".") ? fitting(`*.${name}`) : () => false;
    tests.push((frame) => {
      const { owner = frame.module ?? "", name: shown } = readingOf(frame);
      return fits(frame.function) || fits(shown) || fitsWithOwner(`.${owner}.${shown}`);
    });
  }
  if (module) {
    const fits = fittingName(module);
    // Native code has a binary where others have a module.
    tests.push(
      (frame) => fits(frame.module) || fits(readingOf(frame).owner) || fits(frame.package?.split(/[\\/]/).at(-1)),
    );
  }
  if (file) {
    // From any folder on, since what lies above it differs between machines.
    const fits = fitting(`*/${withSlashes(file).replace(/^\.?\//, "")}`);
    const fitsPath = (path?: string) => Boolean(path) && fits(`/${withSlashes(path?.split("?", 1)[0] ?? "")}`);
    tests.push((frame) => fitsPath(frame.file) || fitsPath(frame.absolutePath) || fitsPath(readingOf(frame).fileName));
  }
  return tests;
}

export interface Matcher {
  rule: GroupingRule;
  /** Whether every condition holds, those on a frame all in one frame. */
  matches: Test<Report>;
  matchesFrame: Test<Frame>;
}

export function matcherOf(rule: GroupingRule): Matcher {
  const [eventTests, frameTests] = [eventTestsOf(rule), frameTestsOf(rule)];
  const matchesFrame = all(frameTests);
  if (frameTests.length > 0) eventTests.push((report) => framesIn(report).some(matchesFrame));
  return { rule, matches: all(eventTests), matchesFrame };
}
