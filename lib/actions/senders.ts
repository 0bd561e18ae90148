import { z } from "zod";
import { audit } from "@/lib/auth/audit";
import { isOriginPattern } from "@/lib/auth/origins";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { randomSecret } from "@/lib/auth/secrets";
import { db } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { shorten, storable } from "@/lib/text";
import { nameSchema } from "./projects";

/** A number from a form. An empty field switches it off. */
export const numberOrOff = (least: number, most = 1e9) =>
  z.preprocess(
    (given) => (typeof given === "string" ? given.replace(/[\s,_]/g, "") || null : (given ?? null)),
    z.coerce
      .number({ error: "must be a whole number, or empty" })
      .int("must be a whole number")
      .min(least, `must be at least ${least}`)
      .max(most, `must be at most ${most}`)
      .nullable(),
  );

const originSchema = z
  .string()
  .max(LIMITS.nameCharacters)
  .refine(isOriginPattern, {
    error: ({ input }) =>
      `"${shorten(String(input), 60)}" is not like shop.example, *.shop.example or http://localhost:3000`,
  });

const keySchema = z
  .object({
    name: nameSchema,
    origins: z
      .string()
      .nullish()
      .transform((text) =>
        storable(text ?? "")
          .split(/[\s,]+/)
          .filter(Boolean),
      )
      .pipe(z.array(originSchema).max(LIMITS.originsPerKey)),
    errors: numberOrOff(1),
    logs: numberOrOff(1),
  })
  .transform(({ errors, logs, ...key }) => ({ ...key, errorsPerMinute: errors, logsPerMinute: logs }));

const noSuchKey = (id: number) => new AppError("not_found", `This project has no key ${id} in use. Reload the page.`);

export async function createKey(scope: Scope, input: unknown): Promise<{ id: number; publicKey: string }> {
  const projectId = allowedProject(scope, "admin");
  const settings = parseInput(keySchema, input);
  if ((await db().dsnKey.count({ where: { projectId, revokedAt: null } })) >= LIMITS.keysPerProject)
    throw new AppError("conflict", `A project may have ${LIMITS.keysPerProject} keys. Revoke one first.`);
  const key = await db().dsnKey.create({ data: { ...settings, projectId, publicKey: randomSecret(16) } });
  await audit(scope, "created a DSN key", key.name);
  return key;
}

export async function changeKey(scope: Scope, id: number, input: unknown): Promise<void> {
  const where = { id, projectId: allowedProject(scope, "admin"), revokedAt: null };
  const [key] = await db().dsnKey.updateManyAndReturn({ where, data: parseInput(keySchema, input) });
  if (!key) throw noSuchKey(id);
  await audit(scope, "changed a DSN key", key.name);
}

export async function revokeKey(scope: Scope, id: number): Promise<void> {
  const where = { id, projectId: allowedProject(scope, "admin"), revokedAt: null };
  const [key] = await db().dsnKey.updateManyAndReturn({ where, data: { revokedAt: new Date() } });
  if (!key) throw noSuchKey(id);
  await audit(scope, "revoked a DSN key", key.name);
}

export async function setFloodRate(scope: Scope, rate: unknown): Promise<void> {
  const given = parseInput(z.object({ rate: numberOrOff(LIMITS.leastFloodRate) }), { rate });
  await db().project.update({ where: { id: allowedProject(scope, "admin") }, data: { floodPerMinute: given.rate } });
  await audit(scope, "set the rate of a flood", given.rate ? `${given.rate} a minute` : "off");
}

/** For when someone who knew it has left. */
export async function replaceWebhookSecret(scope: Scope): Promise<void> {
  await db().project.update({ where: { id: allowedProject(scope, "admin") }, data: { webhookSecret: randomSecret() } });
  await audit(scope, "replaced the webhook secret");
}

/** An empty one removes it. */
export async function setSentrySecret(scope: Scope, secret: unknown): Promise<void> {
  const schema = z
    .string()
    .trim()
    .regex(/^(?:[!-~]{16,200})?$/, "must be the Client Secret as Sentry shows it, which has 64 letters and digits");
  const given = parseInput(z.object({ secret: schema }), { secret });
  await db().project.update({
    where: { id: allowedProject(scope, "admin") },
    data: { sentrySecret: given.secret || null },
  });
  await audit(scope, `${given.secret ? "set" : "removed"} Sentry's Client Secret`);
}
