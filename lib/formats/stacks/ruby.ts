import type { Exception, Frame } from "../event";
import { exceptionOf, readHeading } from "./headed";
import { positionOf, type StackPlatform } from "./platform";

/** Rails may put tags, such as the request's id, before every line. */
const TAGS = String.raw`(?:\[[^\]]*\] +){0,4}`;
const TYPE = String.raw`[A-Z]\w*(?:::\w+)*`;
/** Rails prints a gem's path as "rack (3.0.8) lib/rack.rb". Ruby 3.4 changed the opening quote. */
const PLACE = String.raw`([\w-]+ \(\d[\w.]*\) )?(\S+):(\d+):in [\x60']([^']*)'`;

const FRAME = new RegExp(`^${TAGS}(?:from )?${PLACE}$`);
const TEMPLATE_FRAME = new RegExp(String.raw`^${TAGS}(?:from )?()(\S+\.(?:rb|erb|haml|slim|jbuilder)):(\d+)$`);
/** An uncaught exception or one of its causes: the innermost frame, then "message (Type)". */
const RAISED = new RegExp(`^${PLACE}: (.*)`);
const TYPE_LAST = new RegExp(String.raw`^(.*) \((${TYPE})\)$`);
const RAILS_HEADING = new RegExp(String.raw`^${TAGS}(?:Information for(?: cause)?: |Caused by: )?(${TYPE}) \((.*)`);
const RAILS_CAUSE = new RegExp(`^${TAGS}(?:Information for cause|Caused by): `);
const RAILS_RESTART = new RegExp(`^${TAGS}Information for: `);
const ONLY_TAGS = new RegExp(String.raw`^${TAGS}\[[^\]]*\]$`);
/** Since Ruby 3.4: "block in Shop::Cart#total". */
const OWNED = /^((?:block (?:\(\d+ levels\) )?|rescue |ensure )in )?([A-Z][\w:]*)[#.](.+)/;

function frameOf([, gem, file, line, label]: RegExpExecArray): Frame {
  const [, block = "", module, method] = OWNED.exec(label ?? "") ?? [];
  return {
    module,
    function: method ? block + method : label,
    file,
    line: positionOf(line),
    inApp: gem ? false : undefined,
  };
}

function readRubyHeading(lines: string[]): Exception {
  const start = lines.findLastIndex((line) => RAILS_HEADING.test(line));
  const [, railsType, first] = RAILS_HEADING.exec(lines[start] ?? "") ?? [];
  if (railsType) {
    const text = [first, ...lines.slice(start + 1), ""].join("\n");
    // A template's source follows the closing bracket.
    const end = text.includes("):\n") ? text.indexOf("):\n") : text.lastIndexOf(")\n");
    if (end >= 0) return exceptionOf(railsType, text.slice(0, end));
  }
  const [, message, type] = lines.map((line) => TYPE_LAST.exec(line)).find(Boolean) ?? [];
  return type ? exceptionOf(type, message ?? "") : readHeading(lines);
}

function parse(lines: string[]): Exception[] {
  let section: { heading: string[]; frames: Frame[]; raised?: Exception } = { heading: [], frames: [] };
  let sections = [section];
  for (const line of lines.map((indented) => indented.trim())) {
    const frame = FRAME.exec(line) ?? TEMPLATE_FRAME.exec(line);
    const raised = RAISED.exec(line);
    if (frame) section.frames.push(frameOf(frame));
    else if (raised) {
      const [, message = raised[5] ?? "", type = ""] = TYPE_LAST.exec(raised[5] ?? "") ?? [];
      if (section.frames.length === 0) sections.pop();
      sections.push((section = { heading: [], frames: [frameOf(raised)], raised: exceptionOf(type, message) }));
    }
    // Rails lists the chain without frames, and then again with them.
    else if (RAILS_RESTART.test(line)) sections = [(section = { heading: [line], frames: [] })];
    else if (RAILS_CAUSE.test(line)) sections.push((section = { heading: [line], frames: [] }));
    else if (section.frames.length === 0 && !ONLY_TAGS.test(line)) section.heading.push(line);
  }
  return sections.map(({ heading, frames, raised }) => ({ ...(raised ?? readRubyHeading(heading)), frames }));
}

export const ruby: StackPlatform = {
  name: "ruby",
  hint: /\d:in [`']|\.(?:erb|haml|slim|jbuilder):\d/,
  parse,
  firstWords: ["from", "Information", "Caused"],
  lines: [
    ["frame", FRAME],
    ["frame", TEMPLATE_FRAME],
    ["detail", /^\.\.\. \d+ levels\.\.\.$/],
    ["opener", RAISED],
    ["link", new RegExp(String.raw`^${TAGS}(?:Information for(?: cause)?|Caused by): ${TYPE} \(`)],
    ["heading", new RegExp(String.raw`^${TAGS}${TYPE}(?= \()(?:(?<=Error|Exception|::\w+)|.*\):$)`)],
  ],
};
