import { z } from "zod";
import { parseInput } from "@/lib/errors";
import type { WorkOptions } from "@/lib/progress";
import type { Notice } from "../notices";

export interface Context extends WorkOptions {
  notify: (notice: Notice) => void;
  signal: AbortSignal;
}

/**
 * The part of a command that needs the database. It runs in this process, or in the server when that holds the data
 * folder, so its input and its result are plain JSON.
 */
export function defineOperation<Shape extends z.ZodRawShape, Result>(
  shape: Shape,
  run: (input: z.output<z.ZodObject<Shape>>, context: Context) => Promise<Result>,
) {
  const schema = z.object(shape);
  return (input: z.input<typeof schema>, context: Context) => run(parseInput(schema, input), context);
}
