import type { ErrorCode } from "./api";

/** The server's codes, and those of failures that it has no answer for. */
export type FailureCode = ErrorCode | "unreachable" | "bad_answer" | "run_failed" | "run_cancelled";

/** Its message names the cause and the next step. */
export class SentryLensError extends Error {
  override readonly name = "SentryLensError";
  /** The HTTP status, if the server answered with this failure. */
  readonly status: number | undefined;

  constructor(
    readonly code: FailureCode,
    message: string,
    options: { status?: number; cause?: unknown } = {},
  ) {
    super(message, options);
    this.status = options.status;
  }
}
