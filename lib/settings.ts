import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { z } from "zod";
import { parseInput } from "@/lib/errors";
import { webAddress } from "@/lib/models/config";
import { packageRoot } from "@/lib/paths";

export const portSchema = z.coerce.number({ error: "must be a number from 1 to 65535" }).int().min(1).max(65535);

const networks = z
  .string()
  .transform((text) => text.split(/[\s,]+/).filter(Boolean))
  .pipe(
    z.array(
      z.union([z.cidrv4(), z.cidrv6(), z.ipv4(), z.ipv6()], {
        error: "must list addresses or networks, such as 10.0.0.0/8,127.0.0.1",
      }),
    ),
  );

const environmentSchema = z
  .object({
    DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "must start with postgresql://; unset it to use the embedded database")
      .optional(),
    PORT: portSchema.default(8000),
    SENTRYLENS_DATA_DIR: z.string().default(join(packageRoot, "data")),
    SENTRYLENS_MODEL_DIR: z.string().default(join(homedir(), ".cache", "sentrylens", "models")),
    SENTRYLENS_URL: webAddress.optional(),
    HF_ENDPOINT: webAddress.default("https://huggingface.co"),
    SENTRYLENS_CONFIG: z.string().optional(),
    SENTRYLENS_SMTP_URL: z
      .url({ protocol: /^smtps?$/, error: "must be like smtp://user:password@host:587, or smtps://" })
      .optional(),
    SENTRYLENS_MAIL_FROM: z.string().optional(),
    SENTRYLENS_ALERT_NETWORKS: networks.default([]),
    SENTRYLENS_OIDC_ISSUER: webAddress.optional(),
    SENTRYLENS_OIDC_CLIENT_ID: z.string().optional(),
    SENTRYLENS_OIDC_CLIENT_SECRET: z.string().optional(),
    SENTRYLENS_OIDC_NAME: z.string().default("single sign-on"),
  })
  .superRefine((env, context) => {
    const needs = [
      ["SENTRYLENS_SMTP_URL", "SENTRYLENS_MAIL_FROM"],
      ["SENTRYLENS_OIDC_ISSUER", "SENTRYLENS_OIDC_CLIENT_ID"],
    ] as const;
    for (const [given, needed] of needs)
      if (env[given] && !env[needed])
        context.addIssue({ code: "custom", path: [needed], message: `must be set with ${given}` });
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
    mail:
      env.SENTRYLENS_SMTP_URL === undefined
        ? undefined
        : { url: env.SENTRYLENS_SMTP_URL, from: env.SENTRYLENS_MAIL_FROM },
    alertNetworks: env.SENTRYLENS_ALERT_NETWORKS,
    oidc:
      env.SENTRYLENS_OIDC_ISSUER === undefined
        ? undefined
        : {
            issuer: env.SENTRYLENS_OIDC_ISSUER,
            clientId: env.SENTRYLENS_OIDC_CLIENT_ID ?? "",
            clientSecret: env.SENTRYLENS_OIDC_CLIENT_SECRET,
            name: env.SENTRYLENS_OIDC_NAME,
          },
    configFile: env.SENTRYLENS_CONFIG,
    /** For the keys and addresses of models, whose variables the config file may name. */
    variable: (name: string) => environment[name]?.trim() || undefined,
  };
}

function addressOf(host: string): string {
  if (host === "0.0.0.0" || host === "::") return "127.0.0.1";
  return host.includes(":") ? `[${host}]` : host;
}
