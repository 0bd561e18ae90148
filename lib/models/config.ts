import { z } from "zod";

export const PROVIDER_NAMES = ["anthropic", "openai", "google", "openrouter", "openai-compatible"] as const;
export type ProviderName = (typeof PROVIDER_NAMES)[number];

export const webAddress = z
  .url({ protocol: /^https?$/, error: "must be an address that starts with http:// or https://" })
  .transform((url) => url.replace(/\/+$/, ""));

const name = z.string().regex(/^[\w.-]{1,40}$/, "must be 1 to 40 letters, digits or dashes");
const reference = z
  .string()
  .regex(/^[\w.-]+(?::[\w.-]+)?$/, 'must name an alias, as "fast", or its profile, as "fast:deep"');
const count = z.int().min(1).max(1e9);
const dollars = z.number().min(0).max(1e9);

/** In US dollars for a million tokens. */
const pricesSchema = z.strictObject({
  input: dollars,
  output: dollars.default(0),
  cacheRead: dollars.optional(),
  cacheWrite: dollars.optional(),
});
export type Prices = z.infer<typeof pricesSchema>;

const profileSchema = z
  .strictObject({
    effort: z.enum(["none", "minimal", "low", "medium", "high", "xhigh", "max"]).optional(),
    thinkingTokens: count.optional(),
  })
  .refine(({ effort, thinkingTokens }) => !effort !== !thinkingTokens, "must have either effort or thinkingTokens");
export type Profile = z.infer<typeof profileSchema>;

const aliasSchema = z.strictObject({
  provider: z.enum(PROVIDER_NAMES),
  model: z.string().trim().min(1),
  baseUrl: webAddress.optional(),
  apiKeyEnv: z
    .string()
    .regex(/^[A-Z_][A-Z\d_]*$/, "must be the name of the variable that holds the key, not the key")
    .optional(),
  /** It runs on the team's own machines, so nothing is masked for it. */
  local: z.boolean().default(false),
  requestsPerMinute: count.optional(),
  inputTokensPerMinute: count.min(1000).optional(),
  outputTokensPerMinute: count.min(100).optional(),
  concurrency: count.default(8),
  timeoutSeconds: z.number().positive().max(3600).default(180),
  contextTokens: count.min(256).optional(),
  maxOutputTokens: count.default(8000),
  prices: pricesSchema.optional(),
  profiles: z.record(name, profileSchema).default({}),
  defaultProfile: name.optional(),
  /** OpenRouter's `provider` object, passed on as it is. */
  routing: z.record(z.string(), z.json()).optional(),
  fallbacks: z.array(reference).max(5).default([]),
});
export type AliasConfig = z.infer<typeof aliasSchema>;

export const starterAlias = (provider: ProviderName, model: string) => aliasSchema.parse({ provider, model });

/** What a language model is called for. */
export const TEXT_PURPOSES = [
  "chat",
  "summary",
  "investigation",
  "labels",
  "severity",
  "memory",
  "pdf",
  "explore",
] as const;
export type TextPurpose = (typeof TEXT_PURPOSES)[number];
export type Purpose = TextPurpose | "embedding" | "search";

export const modelsSchema = z.strictObject({
  aliases: z.record(name, aliasSchema).default({}),
  default: reference.optional(),
  use: z.partialRecord(z.enum(TEXT_PURPOSES), reference).default({}),
  embeddings: name.optional(),
  /** For each organization. Its admins can set lower ones. */
  budgets: z.strictObject({ daily: dollars.optional(), monthly: dollars.optional() }).default({}),
  /** A query in Explore that may cost more needs confirmation. */
  confirmAbove: dollars.default(0.5),
});
export type ModelsConfig = z.infer<typeof modelsSchema>;
