import type { ProviderName } from "../config";
import { anthropic } from "./anthropic";
import { google } from "./google";
import { openai } from "./openai";
import { openaiCompatible } from "./openai-compatible";
import { openrouter } from "./openrouter";
import type { Provider } from "./provider";

export const PROVIDERS: Record<ProviderName, Provider> = {
  anthropic,
  openai,
  google,
  openrouter,
  "openai-compatible": openaiCompatible,
};
