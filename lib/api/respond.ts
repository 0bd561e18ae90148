import { z } from "zod";
import { requestScope } from "@/lib/auth/request-scope";
import type { Scope } from "@/lib/auth/scope";
import { AppError, toAppError } from "@/lib/errors";
import { RETRY_AFTER } from "./intake";

const HEADERS: Record<number, HeadersInit> = { 401: { "www-authenticate": "Bearer" }, 503: RETRY_AFTER };

export const failureSchema = z.object({ error: z.object({ code: z.string(), message: z.string() }) });

/** Runs a route, and turns whatever it throws into the API's one form of failure. */
export async function respond(work: () => Promise<Response>): Promise<Response> {
  try {
    return await work();
  } catch (thrown) {
    const { code, message, status } = toAppError(thrown);
    const body: z.infer<typeof failureSchema> = { error: { code, message } };
    return Response.json(body, { status, headers: HEADERS[status] });
  }
}

export async function requireScope(request: Request): Promise<Scope> {
  const scope = await requestScope(request);
  if (scope) return scope;
  throw new AppError(
    "unauthorized",
    "Sign in, or send `Authorization: Bearer TOKEN`. Tokens are made in the project's settings.",
  );
}
