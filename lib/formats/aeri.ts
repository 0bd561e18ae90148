import { z } from "zod";
import { AppError, parseInput } from "@/lib/errors";
import type { Frame, Report } from "./event";
import { lenient, lineField, messageField, nameField, optional } from "./fields";
import { bothEnds, cutList, MOST_EXCEPTIONS, MOST_FRAMES } from "./lists";
import { timestampField } from "./time/field";

const name = optional(nameField);
const TAG_FIELDS = {
  v1status: name,
  eclipseProduct: name,
  javaRuntimeVersion: name,
  osgiArch: name,
  osgiOs: name,
  osgiOsVersion: name,
  osgiWs: name,
  numberOfIncidents: name,
  numberOfReporters: name,
};

const frameSchema = z
  .object({ cN: name, mN: name, fN: name, lN: lineField })
  .transform(({ cN, mN, fN, lN }): Frame => ({ module: cN, function: mN, file: fN, line: lN }));

const traceSchema = cutList(frameSchema, (frames) => frames.slice(0, MOST_FRAMES));

const problemSchema = z.object({
  summary: optional(messageField),
  kind: name,
  createdOn: optional(timestampField),
  modifiedOn: lenient(timestampField),
  savedOn: lenient(timestampField),
  eclipseBuildId: name,
  stacktraces: optional(cutList(traceSchema, (traces) => bothEnds(traces, MOST_EXCEPTIONS))),
  ...TAG_FIELDS,
});

const CATEGORY = /^(?:[A-Z_]+|[A-Z]?[a-z_]+)$/;
/** "NullPointerException in Node.siblings", "OutOfMemoryError below ...", or a class name anywhere in the text. */
const TYPE_IN_SUMMARY = [
  /^([A-Z][\w$]*[a-z][\w$]*) (?:in|below) [\w$]+\./,
  /(?<![\w$.])([\w$.]*(?:Exception|Error|Throwable))\b/,
];

/** `kind` is the exception's class, or a category such as NORMAL with the class in the summary. */
function typeOf(kind: string | undefined, summary: string): string {
  if (kind && !CATEGORY.test(kind)) return kind;
  const start = summary.slice(0, 300);
  const named = TYPE_IN_SUMMARY.map((pattern) => pattern.exec(start)?.[1]).find(Boolean);
  return named ?? (kind && !/^normal$/i.test(kind) ? kind : "");
}

export function looksLikeAeriProblem(record: Record<string, unknown>): boolean {
  // Many kinds of JSON have a `kind`, so it counts only when it names a class.
  const namesClass = typeof record.kind === "string" && /\.[A-Z]\w*$/.test(record.kind);
  return (
    namesClass || ["stacktraces", "summary", "createdOn", "v1status", "eclipseBuildId"].some((field) => field in record)
  );
}

/** One problem of Eclipse's Automated Error Reporting. */
export function readAeriProblem(record: unknown): Report {
  const {
    summary = "",
    kind,
    createdOn,
    modifiedOn,
    savedOn,
    eclipseBuildId,
    stacktraces = [],
    ...tags
  } = parseInput(problemSchema, record);
  const errorType = typeOf(kind, summary);
  const traces = stacktraces.filter((frames) => frames.length > 0);
  if (!summary && !errorType && traces.length === 0) {
    throw new AppError("invalid_input", "an AERI problem needs a summary, an exception in kind, or a stack trace");
  }
  return {
    timestamp: createdOn ?? savedOn ?? modifiedOn,
    level: "error",
    platform: "java",
    release: eclipseBuildId,
    tags: Object.fromEntries(Object.entries(tags).flatMap(([key, value]) => (value ? [[key, value]] : []))),
    errorType,
    message: summary,
    // Later traces are the causes of the first. The format keeps neither their types nor their messages.
    exceptions: traces.map((frames, index) =>
      index === 0 ? { type: errorType, message: summary, frames } : { type: "", message: "", frames },
    ),
  };
}
