import { z } from "zod";
import { levelOf } from "../../level";
import type { Clock } from "../../time/clock";
import type { LineFields, LineFormat } from "../line";
import { certainAfter } from "./opening";
import { ROLES } from "./roles";
import { expressionOf, expressionOfAny, type Shape, SHAPES } from "./shapes";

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

const SPACE = 32;
/** Columns that could be any word count only together with one that follows them. */
const VAGUE: Shape[] = ["token", "upToLevel", "upToPlace"];
/** "shop.cart" is a part of the service "shop". A class name says nothing of the kind. */
const PACKAGE = /^([a-z][a-z_\d]*)(?:(?:\.|::)[a-z_\d]+)+$/;

export function compileHeader({ opening, tail, dayFirst }: Header): LineFormat {
  const further = expressionOfAny(certainAfter(opening.map(({ shape }) => shape)));
  const columns = [...opening, ...tail].map(({ shape, role }, index) => ({
    expression: expressionOf(shape),
    name: role === "field" ? `field${index + 1}` : role,
    vague: VAGUE.includes(shape),
  }));

  function fieldsOf(values: string[], message: string, clock: Clock): LineFields {
    const fields: LineFields = {
      format: "learned",
      message,
      timestamp: undefined,
      level: undefined,
      service: undefined,
    };
    values.forEach((value, index) => {
      const name = columns[index]?.name ?? "none";
      if (!value || name === "none") return;
      if (name === "time") fields.timestamp = clock.read(value, dayFirst);
      else if (name === "level") fields.level = levelOf(value);
      else if (name === "service") fields.service = value.trim();
      else if (name === "trace") fields.traceId = value;
      else (fields.attributes ??= {})[name] = value;
      if (name === "logger") fields.service ??= PACKAGE.exec(value)?.[1];
    });
    return fields;
  }

  function opensFurther(line: string, at: number): boolean {
    further.lastIndex = at;
    return further.test(line);
  }

  return (line, clock) => {
    if (line.charCodeAt(0) <= SPACE) return undefined;
    const values: string[] = [];
    let at = 0;
    let end = 0;
    let taken = 0;
    for (const { expression, vague } of columns) {
      expression.lastIndex = at;
      const match = expression.exec(line);
      if (!match) break;
      at = expression.lastIndex;
      if (values.push(match[1] ?? "") === opening.length && opensFurther(line, at)) return undefined;
      if (vague) continue;
      end = at;
      taken = values.length;
    }
    if (taken < opening.length) return undefined;
    if (values.length > taken) values.length = taken;
    return fieldsOf(values, line.slice(line.charCodeAt(end) === SPACE ? end + 1 : end), clock);
  };
}
