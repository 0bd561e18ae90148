import { z } from "zod";
import { AppError, isAppError, messageOf } from "@/lib/errors";
import { oneLine, shorten, storable } from "@/lib/text";
import { type Alias, titleOf } from "./alias";

export type FailureKind =
  "credit" | "quota" | "key" | "model" | "request" | "rate" | "overload" | "connection" | "timeout";

export interface Failure {
  kind: FailureKind;
  /** With the cause and the remedy. */
  error: AppError;
  /** How long the provider asked to be left alone. */
  retryAfterMs?: number;
}

/** Another try may mend these. */
export const isPassing = (kind: FailureKind) => ["rate", "overload", "connection", "timeout"].includes(kind);
/** Only an operator can mend these. */
export const isFault = (kind: FailureKind) => ["credit", "quota", "key", "model"].includes(kind);

const optional = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);

/** What the SDKs throw, and what they pass on from the middle of a stream. */
const thrownSchema = z
  .object({
    name: optional(z.string()),
    message: optional(z.string()),
    statusCode: optional(z.number()),
    code: optional(z.union([z.number(), z.string()])),
    type: optional(z.string()),
    responseBody: optional(z.string()),
    responseHeaders: optional(z.record(z.string(), z.string())),
    data: z.unknown().optional(),
    cause: z.unknown().optional(),
  })
  .catch({});

const NO_CREDIT =
  /billing_error|credit balance is too low|reached your specified|enforced_spend_limit_reached|insufficient_quota|credit_balance_exhausted|spend_limit_exceeded/i;

function kindOf(status: number | undefined, said: string, asksToWait: boolean): FailureKind {
  // Providers send these as 400 or 429 too, so the words count before the status does.
  if (NO_CREDIT.test(said)) return "credit";
  if (/quotaId\W+[\w-]*PerDay/.test(said)) return "quota";
  if (/API_KEY_INVALID|API key (?:not valid|expired)/.test(said)) return "key";
  if (status === 402) return asksToWait ? "rate" : "credit";
  if (status === 401 || (status === 403 && !/moderation|flagged/i.test(said))) return "key";
  if (status === 404) return "model";
  if (status === 429) return "rate";
  if (status && status >= 400) return status >= 500 || status === 408 || status === 409 ? "overload" : "request";
  if (/rate_limit|slow_down/.test(said)) return "rate";
  if (/server_error|overloaded/.test(said)) return "overload";
  return /invalid_request|AI_(?:InvalidArgument|InvalidPrompt|Unsupported)/.test(said) ? "request" : "connection";
}

function retryAfterOf(headers: Record<string, string>, said: string): number | undefined {
  const { "retry-after-ms": milliseconds, "retry-after": after } = headers;
  const waits = [
    Number(milliseconds),
    Number(after) * 1000,
    Date.parse(after ?? "") - Date.now(),
    Number(/retryDelay\W+([\d.]+)s/.exec(said)?.[1]) * 1000,
  ];
  return waits.find((wait) => wait >= 0 && Number.isFinite(wait));
}

const WORDING: Record<FailureKind, (alias: Alias) => [cause: string, remedy: string]> = {
  credit: () => ["is out of credit", "Add credit, or raise the spending limit, on the provider's billing page."],
  quota: () => [
    "has used up its quota for the day",
    "Raise the quota with the provider, or give the alias a fallback.",
  ],
  key: ({ keyVariable }) => [
    "refused the key",
    keyVariable
      ? `Check ${keyVariable}, then restart the server.`
      : "Give the alias an apiKeyEnv, then restart the server.",
  ],
  model: () => ["was not found", "Check the alias's model and address, and that the key may use that model."],
  request: () => [
    "refused the request",
    "Ask again in a new conversation. If it goes on, check the alias's contextTokens and profile.",
  ],
  rate: () => [
    "is at the provider's rate limit",
    "Try again in a moment. Set the alias's limits, so that calls wait their turn.",
  ],
  overload: () => ["is overloaded or down", "Try again in a moment, or give the alias a fallback."],
  connection: ({ baseUrl }) => [
    `could not be reached at ${new URL(baseUrl).origin}, or broke off`,
    "Check the network and that address.",
  ],
  timeout: ({ timeoutSeconds }) => [`took over ${timeoutSeconds} s`, "Try again, or raise the alias's timeoutSeconds."],
};

export function failure(alias: Alias, kind: FailureKind, detail = "", cause?: unknown): Failure {
  const [what, remedy] = WORDING[kind](alias);
  // Some servers quote the key that they refuse.
  const safe = alias.apiKey ? detail.replaceAll(alias.apiKey, "[the key]") : detail;
  const said = shorten(oneLine(storable(safe)), 400).replace(/\.$/, "");
  const message = `The model ${titleOf(alias)} ${what}${said && `: ${said}`}. ${remedy}`;
  return { kind, error: Object.assign(new AppError("model_failed", message, { cause }), { kind }) };
}

/** Whether a call failed for what its request held, so that another request may well succeed. */
export function isRefusedRequest(error: unknown): error is AppError {
  return isAppError(error) && ("kind" in error ? error.kind === "request" : isRefusedRequest(error.cause));
}

export function missingKey(alias: Alias): Failure | undefined {
  if (!alias.keyVariable || alias.apiKey) return undefined;
  const message = `The model ${titleOf(alias)} has no key. Set ${alias.keyVariable}, then restart the server.`;
  return { kind: "key", error: new AppError("model_failed", message) };
}

/** Reads what a provider's SDK threw. */
export function failureOf(alias: Alias, thrown: unknown): Failure {
  const {
    name,
    statusCode,
    code,
    type,
    responseBody,
    responseHeaders = {},
    data,
    cause,
    ...rest
  } = thrownSchema.parse(thrown);
  const message = rest.message ?? messageOf(thrown);
  const said = [name, message, type, code, responseBody, JSON.stringify(data)].join(" ");
  const retryAfterMs = retryAfterOf(responseHeaders, said);
  // OpenRouter sends a failure inside a 200, with its status as the code.
  const inner = Number(typeof code === "number" ? code : statusCode === 200 && /"code": ?(\d{3})\b/.exec(said)?.[1]);
  const status = inner >= 400 ? inner : statusCode;
  const kind = kindOf(status, said, retryAfterMs !== undefined);
  const detail = kind === "connection" && cause ? messageOf(cause) : message;
  return { ...failure(alias, kind, detail, thrown), retryAfterMs };
}
