import type { z } from "zod";

const STATUS_OF = {
  invalid_input: 400,
  unauthorized: 401,
  over_budget: 402,
  forbidden: 403,
  unknown_key: 403,
  revoked_key: 403,
  wrong_origin: 403,
  not_found: 404,
  method_not_allowed: 405,
  conflict: 409,
  too_large: 413,
  unsupported_encoding: 415,
  too_slow: 422,
  needs_confirmation: 428,
  needs_job: 428,
  rate_limited: 429,
  internal: 500,
  model_failed: 502,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof STATUS_OF;
export const ERROR_CODES = Object.keys(STATUS_OF) as ErrorCode[];

/** A failure that users may read. Its message names the cause and the next step. */
export class AppError extends Error {
  override readonly name = "AppError";
  readonly status: number;

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.status = STATUS_OF[code];
  }
}

/** By name, not `instanceof`: the command line and Next.js each bundle their own copy of the class. */
export function isAppError(error: unknown): error is AppError {
  return error instanceof Error && error.name === "AppError";
}

/** Passes on a failure that users may read. Any other is logged, and replaced by one that reveals nothing. */
export function toAppError(error: unknown): AppError {
  if (isAppError(error)) return error;
  console.error(error);
  return new AppError("internal", "SentryLens failed unexpectedly. The server's log has the cause.", { cause: error });
}

export const tooBusy = () =>
  new AppError("unavailable", "SentryLens cannot keep up, and has not taken this. Send it again in a moment.");

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // A refused connection to a name with several addresses has no message of its own.
  return error instanceof AggregateError && !error.message ? messageOf(error.errors[0]) : error.message;
}

/** Runs each in turn, and throws only at the end, so that one project's fault does not hold up the others. */
export async function despiteFailures(steps: (() => Promise<unknown>)[]): Promise<void> {
  const failures: unknown[] = [];
  for (const step of steps) await step().catch((error: unknown) => failures.push(error));
  if (failures.length > 0) throw new AggregateError(failures);
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && "code" in error && codes.includes(String(error.code));
}

/** Parses input from outside, or throws an error that names each wrong field. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, {
    error: (issue) => (issue.code === "invalid_type" && issue.input === undefined ? "is missing" : undefined),
  });
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 3).map(({ path, message }) => {
    const fault = message.replace(/^Invalid input: /, "");
    return path.length > 0 ? `${path.join(".")}: ${fault}` : fault;
  });
  throw new AppError("invalid_input", faults.join("; "));
}
