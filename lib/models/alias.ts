import type { AliasConfig, Profile } from "./config";

/** An alias as a call uses it: with its key, its profile, and every default filled in. */
export interface Alias extends AliasConfig {
  name: string;
  baseUrl: string;
  /** Where the key is looked for. A server that needs none has none. */
  keyVariable?: string;
  apiKey?: string;
  contextTokens: number;
  profile: Profile;
}

/** About what the instructions and the usual tools take, with a short question. */
export const LEAST_CHAT_TOKENS = 4500;

/** The most that one answer may take, with its reasoning. */
export function outputRoom(alias: Alias, wanted = Infinity): number {
  const { maxOutputTokens, contextTokens, outputTokensPerMinute = Infinity, profile } = alias;
  const answer = Math.min(wanted, maxOutputTokens, Math.floor(contextTokens / 4));
  // With all of a minute's tokens set aside for one request, the next could not go before the minute was over.
  return Math.min(answer + (profile.thinkingTokens ?? 0), Math.floor(outputTokensPerMinute / 2));
}

/** The most that one prompt may take, and the setting that says so. */
export function inputRoom(alias: Alias, outputTokens = outputRoom(alias)) {
  const { contextTokens, inputTokensPerMinute = Infinity } = alias;
  return contextTokens - outputTokens <= inputTokensPerMinute
    ? { tokens: contextTokens - outputTokens, setting: "contextTokens" }
    : { tokens: inputTokensPerMinute, setting: "inputTokensPerMinute" };
}

export const titleOf = ({ name, model }: Alias) => `"${name}" (${model})`;
