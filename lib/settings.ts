import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { z } from "zod";
import { parseInput } from "@/lib/errors";
import { packageRoot } from "@/lib/paths";

const webAddress = z
  .url({ protocol: /^https?$/, error: "must be an address that starts with http:// or https://" })
  .transform((url) => url.replace(/\/+$/, ""));

export const portSchema = z.coerce.number({ error: "must be a number from 1 to 65535" }).int().min(1).max(65535);

const environmentSchema = z.object({
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must start with postgresql://; unset it to use the embedded database")
    .optional(),
  PORT: portSchema.default(8000),
  SENTRYLENS_DATA_DIR: z.string().default(join(packageRoot, "data")),
  SENTRYLENS_MODEL_DIR: z.string().default(join(homedir(), ".cache", "sentrylens", "models")),
  SENTRYLENS_URL: webAddress.optional(),
  HF_ENDPOINT: webAddress.default("https://huggingface.co"),
  ANTHROPIC_API_KEY: z.string().trim().optional(),
  ANTHROPIC_BASE_URL: webAddress.default("https://api.anthropic.com"),
});

export interface SettingFlags {
  dataDir?: string;
  host?: string;
  port?: number;
}

export type Settings = ReturnType<typeof readSettings>;

/** The only reader of the environment. Flags win over variables, and an empty variable counts as unset. */
export function readSettings(flags: SettingFlags = {}, environment: Record<string, string | undefined> = process.env) {
  const env = parseInput(
    environmentSchema,
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
  );
  const host = flags.host ?? "127.0.0.1";
  const port = flags.port ?? env.PORT;
  return {
    databaseUrl: env.DATABASE_URL,
    dataDir: resolve(flags.dataDir ?? env.SENTRYLENS_DATA_DIR),
    modelDir: resolve(env.SENTRYLENS_MODEL_DIR),
    modelHub: env.HF_ENDPOINT,
    host,
    port,
    publicUrl: env.SENTRYLENS_URL ?? `http://${addressOf(host)}:${port}`,
    isPublicUrlSet: env.SENTRYLENS_URL !== undefined,
    anthropicApiKey: env.ANTHROPIC_API_KEY,
    anthropicOrigin: env.ANTHROPIC_BASE_URL.replace(/\/v1$/, ""),
  };
}

function addressOf(host: string): string {
  if (host === "0.0.0.0" || host === "::") return "127.0.0.1";
  return host.includes(":") ? `[${host}]` : host;
}
