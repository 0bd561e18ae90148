import { APICallError } from "@ai-sdk/provider";
import { z } from "zod";
import type { Alias } from "../alias";
import { PROVIDERS } from "./index";

const PATIENCE_MS = 10_000;
const refusalSchema = z.object({ error: z.object({ message: z.string() }) });

/** A GET, or with a body a POST, that the provider's SDK has no call for. It fails as the SDK's calls do. */
export async function askProvider(alias: Alias, path: string, body?: object, signal?: AbortSignal): Promise<unknown> {
  const url = alias.baseUrl + path;
  const response = await fetch(url, {
    headers: {
      "content-type": "application/json",
      ...(alias.apiKey && PROVIDERS[alias.provider].headers(alias.apiKey)),
    },
    signal: AbortSignal.any([AbortSignal.timeout(PATIENCE_MS), ...(signal ? [signal] : [])]),
    ...(body && { method: "POST", body: JSON.stringify(body) }),
  });
  const answer: unknown = await response.json().catch(() => undefined);
  if (response.ok && answer !== undefined) return answer;
  throw new APICallError({
    url,
    message:
      refusalSchema.safeParse(answer).data?.error.message ?? (response.ok ? "no JSON came" : response.statusText),
    statusCode: response.ok ? 404 : response.status,
    requestBodyValues: undefined,
    responseBody: JSON.stringify(answer),
  });
}
