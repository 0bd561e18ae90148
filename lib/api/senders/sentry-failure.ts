import { toAppError } from "@/lib/errors";
import { RETRY_AFTER } from "../intake";

/** A failure as Sentry's own clients expect it. */
export function sentryFailure(error: unknown, headers: Record<string, string> = {}): Response {
  const { message, status } = toAppError(error);
  const inHeader = message.replaceAll("…", "...").replace(/[^ -~]/g, "?");
  return Response.json(
    { detail: message },
    { status, headers: { "x-sentry-error": inHeader, ...(status === 503 && RETRY_AFTER), ...headers } },
  );
}
