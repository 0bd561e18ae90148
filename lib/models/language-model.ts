import { createAnthropic } from "@ai-sdk/anthropic";
import { APICallError, type LanguageModel, RetryError } from "ai";
import { AppError, messageOf } from "@/lib/errors";
import { isRecord } from "@/lib/formats/fields";
import { runtime } from "@/lib/runtime/current";

export const MODEL_ID = "claude-sonnet-5-5";

/** The one door to the language model. Null when no key is set. */
export function languageModel(): LanguageModel | null {
  const { anthropicApiKey, anthropicOrigin } = runtime().settings;
  return anthropicApiKey
    ? createAnthropic({ apiKey: anthropicApiKey, baseURL: `${anthropicOrigin}/v1` })(MODEL_ID)
    : null;
}

export function remedyFor(status: number | undefined, message: string): string {
  if (status === 402 || /credit balance|spend limit/i.test(message))
    return "The account is out of credit: see its billing page.";
  if (status === 401 || status === 403) return "Check ANTHROPIC_API_KEY, then restart the server.";
  if (status === 404) return `Check ANTHROPIC_BASE_URL, and that the key may use ${MODEL_ID}.`;
  if (status === 400 || status === 413) return "Ask again in a new conversation.";
  return status === undefined ? "Check the network and ANTHROPIC_BASE_URL, then ask again." : "Ask again in a moment.";
}

/** What the provider said, and what to do about it. */
export function modelFailure(thrown: unknown): AppError {
  const error = RetryError.isInstance(thrown) ? thrown.lastError : thrown;
  // An error in the middle of a stream arrives as a plain object.
  const message = isRecord(error) && typeof error.message === "string" ? error.message : messageOf(error);
  const status = APICallError.isInstance(error) ? error.statusCode : 500;
  return new AppError(
    "model_failed",
    `The language model failed: ${message.replace(/\.$/, "")}. ${remedyFor(status, message)}`,
    { cause: thrown },
  );
}
