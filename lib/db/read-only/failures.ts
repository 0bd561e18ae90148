import { AppError } from "@/lib/errors";
import { shorten } from "@/lib/text";

export const QUERY_CANCELED = "57014";
export const OUT_OF_MEMORY = "53200";
export const TOO_DEEP = "54001";

/** By PostgreSQL's error code, for the errors that a query's data can cause. The first that fits counts. */
const NEXT_STEPS: [RegExp, string][] = [
  [/^(22P02|22007)$/, "Use try_cast to get null for a value that does not convert."],
  [/^22003$/, "Cast to decimal first, or filter out such values."],
  [/^22012$/, "Divide by nullif(divisor, 0) to get null instead."],
  [/^(2201B|22025)$/, "Mend the pattern."],
  [/^22...$/, "Change that value, or filter out the rows that have it."],
  [/^21000$/, "Give the subquery an aggregate or LIMIT 1."],
  [/^54001$/, "Nest the query, its patterns and its values less deeply."],
  [/^(54...|53[0124]00)$/, "Filter first, or build smaller values."],
  [/^0A000$/, "Write that part of the query another way."],
];

/** An error that users may read where their query or its data is the cause. Any other is left as it is. */
export function explained(error: unknown): unknown {
  if (!(error instanceof Error && "code" in error)) return error;
  // A wrong format for a number has the code of a syntax error, which is otherwise ours.
  const code = "routine" in error && error.routine === "NUMDesc_prepare" ? "2201B" : String(error.code);
  const [, nextStep] = NEXT_STEPS.find(([codes]) => codes.test(code)) ?? [];
  if (!nextStep) return error;
  return new AppError("invalid_input", `The query failed: ${shorten(error.message, 300)}. ${nextStep}`, {
    cause: error,
  });
}

export const tooSlow = (seconds: number) =>
  new AppError(
    "too_slow",
    `The query was stopped at its deadline of ${seconds} s (querySeconds). Filter first, or join fewer rows.`,
  );
