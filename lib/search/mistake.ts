import { AppError, isAppError } from "@/lib/errors";
import { shorten } from "@/lib/text";

/** A stretch of a query, in UTF-16 units. */
export interface Place {
  start: number;
  end: number;
}

/** What is wrong with a query, and where. The message says both, for whoever sees no highlight. */
export class Mistake extends AppError {
  readonly place: Place;

  constructor(
    query: string,
    { start, end }: Place,
    readonly advice: string,
  ) {
    super("invalid_input", `At \`${shorten(query.slice(start, end), 60)}\` (character ${start + 1}): ${advice}`);
    this.place = { start, end };
  }
}

export const isMistake = (error: unknown): error is Mistake => isAppError(error) && "place" in error;
