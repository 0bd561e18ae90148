import { AppError } from "@/lib/errors";
import { readConfig } from "@/lib/files/config";
import type { Settings } from "@/lib/settings";
import { type Alias, inputRoom, outputRoom } from "./alias";
import {
  type AliasConfig,
  type ModelsConfig,
  PROVIDER_NAMES,
  type Purpose,
  starterAlias,
  TEXT_PURPOSES,
  webAddress,
} from "./config";
import { KNOWN_CONTEXT_TOKENS, KNOWN_PRICES } from "./known-models";
import { PROVIDERS } from "./providers";

export interface Models {
  aliases: Alias[];
  /** The alias that serves a purpose, then its fallbacks. Empty where there is none. */
  chains: Record<Purpose, Alias[]>;
  budgets: ModelsConfig["budgets"];
  confirmAbove: number;
}

type Variables = Settings["variable"];

/** Servers of one's own are often started with no more. */
const UNKNOWN_CONTEXT_TOKENS = { own: 16_000, hosted: KNOWN_CONTEXT_TOKENS };
const CHEAP_PURPOSES: Purpose[] = ["summary", "labels", "severity", "memory", "explore"];

const wrong = (path: string, fault: string) =>
  new AppError("invalid_input", `The config file is wrong: models.${path} ${fault}. docs/models.md describes it.`);

/** `accurate` and `fast`, of the first provider whose key is set. */
function starters(variable: Variables): Record<string, AliasConfig> {
  for (const provider of PROVIDER_NAMES) {
    const { keyVariables, starters: models } = PROVIDERS[provider];
    if (models && keyVariables.some(variable))
      return { accurate: starterAlias(provider, models.accurate), fast: starterAlias(provider, models.fast) };
  }
  return {};
}

function addressOf(name: string, { provider, baseUrl }: AliasConfig, variable: Variables): string {
  const { address, urlVariable } = PROVIDERS[provider];
  const given = baseUrl ?? (urlVariable && variable(urlVariable));
  if (given && !webAddress.safeParse(given).success)
    throw new AppError("invalid_input", `${urlVariable}: must be an address that starts with http:// or https://`);
  const url = address(given?.replace(/\/+$/, ""));
  if (!url) throw wrong(`aliases.${name}.baseUrl`, "is missing. Ollama's is http://127.0.0.1:11434/v1");
  return url;
}

function aliasOf(name: string, config: AliasConfig, profileName: string | undefined, variable: Variables): Alias {
  const { keyVariables, takesThinkingTokens } = PROVIDERS[config.provider];
  const isOwn = config.provider === "openai-compatible";
  const keyVariable = config.apiKeyEnv ?? keyVariables.find(variable) ?? keyVariables[0];
  const profile = profileName === undefined ? {} : config.profiles[profileName];
  if (!profile) throw wrong(`aliases.${name}.profiles`, `has no "${profileName}"`);
  if (config.routing && config.provider !== "openrouter")
    throw wrong(`aliases.${name}.routing`, "is for openrouter only");
  const alias: Alias = {
    ...config,
    name,
    baseUrl: addressOf(name, config, variable),
    keyVariable,
    apiKey: keyVariable && variable(keyVariable),
    contextTokens: config.contextTokens ?? UNKNOWN_CONTEXT_TOKENS[isOwn ? "own" : "hosted"],
    prices: config.prices ?? (isOwn ? undefined : KNOWN_PRICES.get(config.model)),
    profile,
  };
  const { thinkingTokens } = profile;
  const path = `aliases.${name}.profiles.${profileName}`;
  if (thinkingTokens && !takesThinkingTokens)
    throw wrong(path, `must use effort: ${config.provider} takes no thinkingTokens`);
  if (thinkingTokens && (thinkingTokens >= outputRoom(alias) || inputRoom(alias).tokens <= 0))
    throw wrong(path, "leaves no room for an answer within outputTokensPerMinute and contextTokens");
  return alias;
}

export function resolveModels(config: ModelsConfig, variable: Variables): Models {
  // Once the file names a model of its own, no text goes to one that it does not name.
  const hasOwn = Object.keys(config.aliases).some((name) => name !== config.embeddings);
  const configs = new Map(Object.entries({ ...(!hasOwn && starters(variable)), ...config.aliases }));

  function find(reference: string, path: string): Alias {
    const [name = "", profile] = reference.split(":");
    const found = configs.get(name);
    if (!found)
      throw wrong(path, `names "${name}", which is no alias. There are: ${[...configs.keys()].join(", ") || "none"}`);
    return aliasOf(name, found, profile ?? found.defaultProfile, variable);
  }
  const fallbacksOf = ({ name, fallbacks }: Alias) => fallbacks.map((each) => find(each, `aliases.${name}.fallbacks`));
  function chainOf(reference: string | undefined, path: string): Alias[] {
    const chain = reference === undefined ? [] : [find(reference, path)];
    for (const alias of chain)
      chain.push(...fallbacksOf(alias).filter((next) => !chain.some(({ name }) => name === next.name)));
    return chain;
  }

  const aliases = [...configs.keys()].map((name) => find(name, "aliases"));
  // Each is looked up now, so that a mistake shows at the start and not in the night.
  for (const alias of aliases) {
    fallbacksOf(alias);
    for (const profile of Object.keys(alias.profiles)) find(`${alias.name}:${profile}`, "aliases");
  }
  const embeddings = chainOf(config.embeddings, "embeddings");
  if (embeddings.some(({ provider }) => !PROVIDERS[provider].embedding))
    throw wrong("embeddings", "names a provider that makes no embeddings");
  if (new Set(embeddings.map(({ model }) => model)).size > 1)
    throw wrong("embeddings", "has a fallback with another model, whose vectors could not be compared");

  const forText = [...configs.keys()].filter((name) => !embeddings.some((alias) => alias.name === name));
  const usual = config.default ?? (forText.includes("accurate") ? "accurate" : forText[0]);
  const chains: Models["chains"] = {
    chat: [],
    summary: [],
    investigation: [],
    labels: [],
    severity: [],
    memory: [],
    pdf: [],
    explore: [],
    embedding: embeddings,
    search: embeddings,
  };
  for (const purpose of TEXT_PURPOSES) {
    const cheap = CHEAP_PURPOSES.includes(purpose) && forText.includes("fast") ? "fast" : undefined;
    const chosen = config.use[purpose];
    // Nothing in a scan can be masked, so it goes only to a model that is named for it.
    const unnamed = purpose === "pdf" ? undefined : (cheap ?? usual);
    chains[purpose] = chainOf(chosen ?? unnamed, chosen ? `use.${purpose}` : "default");
  }
  return { aliases, chains, budgets: config.budgets, confirmAbove: config.confirmAbove };
}

export function readModels({ configFile, variable }: Settings): Models {
  return resolveModels(readConfig(configFile).models, variable);
}
