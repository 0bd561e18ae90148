import { z } from "zod";
import { isAppError } from "@/lib/errors";

/** A part of the address that is wrong is ignored. */
export const ignoring = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);

export const countSchema = z.coerce.number().int().min(1).max(100_000);

/** For a `catch`: what the address names is not there. */
export const orNull = (error: unknown) =>
  isAppError(error) && error.code === "not_found" ? null : Promise.reject(error);
