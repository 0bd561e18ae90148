import type { Clock } from "../../time/clock";
import { TIME } from "../../time/spellings";
import type { LineFields, LineFormat } from "../line";
import { readAccessLine } from "./access";
import { readApacheError } from "./apache-error";
import { readCri } from "./cri";
import { readGin } from "./gin";
import { readHaproxy } from "./haproxy";
import { readHeroku } from "./heroku";
import { readLog4j, readSpringBoot } from "./java";
import { readKlog } from "./klog";
import { readLogfmt } from "./logfmt";
import { readNginxError } from "./nginx-error";
import { readNpm } from "./npm";
import { readPhp } from "./php";
import { readPostgres } from "./postgres";
import { readPythonBasic, readPythonDashed } from "./python";
import { readRailsRequest, readRubyLogger } from "./ruby";
import { readBsdSyslog, readIsoSyslog, readSyslogWithPriority } from "./syslog";

const LEADING_TIME = new RegExp(TIME, "y");

/** Most formats begin with a time, so it is found once, and the character after it chooses among them. */
function readAfterTime(line: string, clock: Clock): LineFields | undefined {
  LEADING_TIME.lastIndex = 0;
  if (!LEADING_TIME.test(line)) return undefined;
  const end = LEADING_TIME.lastIndex;
  if (line[end] !== " ") return undefined;
  const next = line[end + 1] ?? "";
  if (next === "-") return readPythonDashed(line, end, clock);
  if (next === "[") return readNginxError(line, end, clock) ?? readLog4j(line, end, clock);
  if (next >= "a") return readCri(line, end, clock) ?? readHeroku(line, end, clock) ?? readIsoSyslog(line, end, clock);
  return readLog4j(line, end, clock) ?? readSpringBoot(line, end, clock) ?? readIsoSyslog(line, end, clock);
}

const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const DIGITS = "0123456789";

/** Each format with the characters that its lines can begin with, in the order in which they are tried. */
const FORMATS: [initials: string, format: LineFormat][] = [
  [DIGITS, readAfterTime],
  ["<", readSyslogWithPriority],
  ["JFMASOND", readBsdSyslog],
  ["[", readApacheError],
  ["[", readGin],
  ["[P", readPhp],
  ["n", readNpm],
  ["IWEF", readKlog],
  ["DIWEFA", readRubyLogger],
  ["DIWEC", readPythonBasic],
  ["SPC[", readRailsRequest],
  ["2[LEFPDHSCNQ", readPostgres],
  [`${LETTERS}_@`, readLogfmt],
  [`${LETTERS}${DIGITS}:_-`, readAccessLine],
  [`${DIGITS}:f`, readHaproxy],
];

const FORMATS_BY_INITIAL = Array.from({ length: 128 }, (_, code) =>
  FORMATS.filter(([initials]) => initials.includes(String.fromCharCode(code))).map(([, format]) => format),
);

/** Reads a line of any well-known text format. It leaves a doubtful line to the learner, which sees a whole sample. */
export const readKnownLine: LineFormat = (line, clock) => {
  const formats = FORMATS_BY_INITIAL[line.charCodeAt(0)];
  if (!formats) return undefined;
  for (const format of formats) {
    const fields = format(line, clock);
    if (fields) return fields;
  }
  return undefined;
};
