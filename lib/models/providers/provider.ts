import type { EmbeddingModelV4, LanguageModelV4, LanguageModelV4CallOptions } from "@ai-sdk/provider";
import type { Alias } from "../alias";

export type CallOptions = LanguageModelV4CallOptions;

/** All that differs between providers. Each loads its SDK when it is first called, which keeps a start quick. */
export interface Provider {
  keyVariables: string[];
  urlVariable?: string;
  /** What paths are added to, from the address that the operator gave, if any. */
  address: (given: string | undefined) => string | undefined;
  /** The models that a key alone selects. */
  starters?: { accurate: string; fast: string };
  takesThinkingTokens?: boolean;
  language(alias: Alias, fetch?: typeof globalThis.fetch): Promise<LanguageModelV4>;
  embedding?(alias: Alias): Promise<EmbeddingModelV4>;
  /** Whether it can be asked for shorter vectors. */
  takesDimensions?: boolean;
  /** Puts the alias's profile and routing into a call. */
  tune(alias: Alias, options: CallOptions): CallOptions;
  /** For the two requests that its SDK has no call for: the check of a key, and the count of tokens. */
  headers(apiKey: string): Record<string, string>;
  /** A path that proves the key, and costs nothing. */
  keyPath(model: string): string;
  /** Turns the body of a call into a request for its count of tokens. */
  counting?(alias: Alias, body: Record<string, unknown>): { path: string; body: object };
}

export const bearer = (apiKey: string) => ({ authorization: `Bearer ${apiKey}` });
