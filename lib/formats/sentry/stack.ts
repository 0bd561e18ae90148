import { z } from "zod";
import { LIMITS } from "@/lib/limits";
import { shorten, storable } from "@/lib/text";
import type { Frame } from "../event";
import { nameField } from "../fields";
import { cutList, MOST_FRAMES } from "../lists";
import { frequentObject, lenientObject, listOf } from "./notes";
import { namedValues } from "./values";

const sourceLine = z.string().transform((line) => shorten(storable(line), LIMITS.nameCharacters));
const sourceLines = (cut: (lines: unknown[]) => unknown[]) => cutList(sourceLine.catch(""), cut);

/** SDKs write 0 or a negative number for a place that they do not know. */
const position = z
  .union([
    z.int(),
    z
      .string()
      .regex(/^-?\d{1,15}$/)
      .transform(Number),
  ])
  .transform((number) => (number > 0 ? number : undefined));

const frameSchema = frequentObject("frame", {
  function: nameField,
  module: nameField,
  filename: nameField,
  abs_path: nameField,
  package: nameField,
  instruction_addr: nameField,
  lineno: position,
  colno: position,
  in_app: z.boolean(),
  context_line: sourceLine,
  pre_context: sourceLines((lines) => lines.slice(-LIMITS.sourceLines)),
  post_context: sourceLines((lines) => lines.slice(0, LIMITS.sourceLines)),
  vars: namedValues("variables of a frame"),
}).transform((frame): Frame => ({
  function: frame.function,
  module: frame.module,
  file: frame.filename ?? frame.abs_path,
  absolutePath: frame.filename && frame.abs_path !== frame.filename ? frame.abs_path : undefined,
  package: frame.package,
  line: frame.lineno,
  column: frame.colno,
  ...(!frame.function && frame.instruction_addr && { address: frame.instruction_addr }),
  inApp: frame.in_app,
  source: frame.context_line
    ? { before: frame.pre_context ?? [], line: frame.context_line, after: frame.post_context ?? [] }
    : undefined,
  ...(frame.vars && Object.keys(frame.vars).length > 0 && { variables: frame.vars }),
}));

/** Sentry lists the caller first and the frame that threw last; the normal form has it the other way round. */
export const stackSchema = lenientObject("stacktrace", {
  frames: listOf("stacktrace.frames", frameSchema, (frames) => frames.slice(-MOST_FRAMES)),
}).transform(({ frames = [] }) => frames.toReversed());

export const THREAD_FIELDS = { id: nameField, crashed: z.boolean(), current: z.boolean() };
