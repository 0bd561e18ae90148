import { z } from "zod";
import { rowIdSchema } from "@/lib/db/client";
import { textArgument } from "../arguments";

const PATH_CHARACTERS = 1000;

/** Not trimmed: a file's name may end in a space. */
export const pathArgument = z
  .string()
  .min(1, "must not be empty")
  .max(PATH_CHARACTERS)
  .regex(/^[^\0\n]*$/, "must be one line");

export const targetArguments = {
  error_id: textArgument.optional().describe("Use the code of this event's release"),
  issue_id: rowIdSchema.optional().describe("The same, for this issue's latest event"),
  release: textArgument.optional().describe("Or name a release, tag or commit hash. With none of the three, HEAD"),
};

export const placeArguments = {
  path: pathArgument
    .optional()
    .describe("From the checkout, or as a stack frame has it. Leave it out for the error's or issue's culprit"),
  start_line: z.int().min(1).optional(),
  end_line: z.int().min(1).optional(),
};
