import { z } from "zod";
import { AppError, ERROR_CODES } from "@/lib/errors";
import { withQuery } from "@/lib/links";
import type { Value } from "@/lib/plan/types";
import { tableSchema } from "@/lib/tools/table";

export interface Query {
  sql: string;
  params: Record<string, Value>;
}

const failureSchema = z.object({ error: z.object({ code: z.enum(ERROR_CODES), message: z.string() }) });

/** A POST, or without a body a GET. Fails with a message for the user. */
export async function request(slug: string, path: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(withQuery(`/api/v1/${path}`, { project: slug }), {
    signal,
    ...(body && { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) }),
  }).catch((cause: unknown) => {
    throw new AppError("unavailable", "The server did not answer. Your query is still here: try again.", { cause });
  });
  if (response.ok) return response;
  if (response.status === 401) throw new AppError("unauthorized", "You are signed out. Reload the page to sign in.");
  const failure = failureSchema.safeParse(await response.json().catch(() => null)).data?.error;
  throw new AppError(failure?.code ?? "unavailable", failure?.message ?? `The server answered ${response.status}.`);
}

export async function ask<Answer>(schema: z.ZodType<Answer>, ...args: Parameters<typeof request>): Promise<Answer> {
  return schema.parse(await (await request(...args)).json());
}

export const callTool = (slug: string, name: string, input: object, signal?: AbortSignal) =>
  ask(tableSchema, slug, `tools/${name}`, input, signal);
