import { isAppError } from "@/lib/errors";
import { refuse } from "@/lib/plan/mistake";
import { type DataType, parseType } from "@/lib/plan/types";

export function typeAt(text: string, at?: number): DataType {
  try {
    return parseType(text);
  } catch (error) {
    if (isAppError(error)) refuse(error.message, at);
    throw error;
  }
}
