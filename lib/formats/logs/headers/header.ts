import { z } from "zod";
import { levelOf } from "../../level";
import type { Clock } from "../../time/clock";
import type { LineFields, LineFormat } from "../line";
import { certainAfter } from "./opening";
import { ROLES } from "./roles";
import { type Shape, SHAPES, sourceOf } from "./shapes";

const columnSchema = z.object({ shape: z.enum(Object.keys(SHAPES) as Shape[]), role: z.enum(ROLES) });

/** A learned header, as it is stored. */
export const headerSchema = z.object({
  /** A line has this header when it has exactly these. */
  opening: z.array(columnSchema),
  /** Taken as far as a line has them. */
  tail: z.array(columnSchema),
  dayFirst: z.boolean(),
});
export type Header = z.infer<typeof headerSchema>;

/** Two headers with one key claim the same lines. */
export const keyOfShapes = (columns: { shape: Shape }[]) => columns.map(({ shape }) => shape).join(" ");

const VAGUE: Shape[] = ["token", "upToLevel", "upToPlace"];
/** "shop.cart" is a part of the service "shop". A class name says nothing of the kind. */
const PACKAGE = /^([a-z][a-z_\d]*)(?:(?:\.|::)[a-z_\d]+)+$/;

export function compileHeader({ opening, tail, dayFirst }: Header): LineFormat {
  const shapes = opening.map(({ shape }) => shape);
  const further = new RegExp(certainAfter(shapes).map(sourceOf).join("|"), "y");
  const start = new RegExp(`^(?!\\s)${shapes.map(sourceOf).join("")}`);
  const rest = new RegExp(
    tail.reduceRight((inner, { shape }, index) => {
      // Columns that could be any word count only together with the one that follows them.
      const optional = !VAGUE.includes(tail[index - 1]?.shape ?? "time");
      return `(?:${sourceOf(shape)}${inner})${optional ? "?" : ""}`;
    }, ""),
    "y",
  );
  const names = [...opening, ...tail].map(({ role }, index) => (role === "field" ? `field${index + 1}` : role));

  function fill(fields: LineFields, match: RegExpExecArray, offset: number, clock: Clock) {
    for (let group = 1; group < match.length; group++) {
      const value = match[group];
      const name = names[offset + group - 1] ?? "none";
      if (!value || name === "none") continue;
      if (name === "time") fields.timestamp = clock.read(value, dayFirst);
      else if (name === "level") fields.level = levelOf(value);
      else if (name === "service") fields.service = value.trim();
      else if (name === "trace") fields.traceId = value;
      else (fields.attributes ??= {})[name] = value;
      if (name === "logger") fields.service ??= PACKAGE.exec(value)?.[1];
    }
  }

  return (line, clock) => {
    const opened = start.exec(line);
    if (!opened) return undefined;
    further.lastIndex = rest.lastIndex = opened[0].length;
    if (further.test(line)) return undefined;
    const continued = rest.exec(line);
    const end = rest.lastIndex;
    const fields: LineFields = { format: "learned", message: line.slice(line[end] === " " ? end + 1 : end) };
    fill(fields, opened, 0, clock);
    if (continued) fill(fields, continued, opening.length, clock);
    return fields;
  };
}
