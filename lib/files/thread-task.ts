import { type ErrorCode, isAppError } from "@/lib/errors";

/** An error loses its class on the way out of a thread. */
export type Carried<Result> = { result: Result } | { code: ErrorCode; message: string };

export type Task<Input, Result> = (input: Input) => Promise<Carried<Result>>;

/** What a bounded thread exports. */
export function task<Input, Result>(work: (input: Input) => Result | Promise<Result>): Task<Input, Result> {
  return async (input) => {
    try {
      return { result: await work(input) };
    } catch (error) {
      if (isAppError(error)) return { code: error.code, message: error.message };
      throw error;
    }
  };
}
