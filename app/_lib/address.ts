import { isAppError } from "@/lib/errors";

/** For a `catch`: what the address names is not there. */
export const orNull = (error: unknown) =>
  isAppError(error) && error.code === "not_found" ? null : Promise.reject(error);
