import { z } from "zod";
import { isOriginPattern } from "@/lib/auth/origins";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { randomSecret } from "@/lib/auth/secrets";
import { db } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import { shorten, storable } from "@/lib/text";
import { nameSchema } from "./projects";

/** An empty field switches it off. */
const perMinute = (least: number) =>
  z.preprocess(
    (given) => (typeof given === "string" ? given.replace(/[\s,_]/g, "") || null : (given ?? null)),
    z.coerce
      .number({ error: "must be a whole number, or empty" })
      .int("must be a whole number")
      .min(least, `must be at least ${least}`)
      .max(1e9)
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
    errors: perMinute(1),
    logs: perMinute(1),
  })
  .transform(({ errors, logs, ...key }) => ({ ...key, errorsPerMinute: errors, logsPerMinute: logs }));

const noSuchKey = (id: number) => new AppError("not_found", `This project has no key ${id} in use. Reload the page.`);

export async function createKey(scope: Scope, input: unknown): Promise<{ id: number; publicKey: string }> {
  const projectId = allowedProject(scope, "admin");
  const settings = parseInput(keySchema, input);
  if ((await db().dsnKey.count({ where: { projectId, revokedAt: null } })) >= LIMITS.keysPerProject)
    throw new AppError("conflict", `A project may have ${LIMITS.keysPerProject} keys. Revoke one first.`);
  return db().dsnKey.create({ data: { ...settings, projectId, publicKey: randomSecret(16) } });
}

export async function changeKey(scope: Scope, id: number, input: unknown): Promise<void> {
  const where = { id, projectId: allowedProject(scope, "admin"), revokedAt: null };
  if ((await db().dsnKey.updateMany({ where, data: parseInput(keySchema, input) })).count === 0) throw noSuchKey(id);
}

export async function revokeKey(scope: Scope, id: number): Promise<void> {
  const where = { id, projectId: allowedProject(scope, "admin"), revokedAt: null };
  if ((await db().dsnKey.updateMany({ where, data: { revokedAt: new Date() } })).count === 0) throw noSuchKey(id);
}

export async function setFloodRate(scope: Scope, rate: unknown): Promise<void> {
  const given = parseInput(z.object({ rate: perMinute(LIMITS.leastFloodRate) }), { rate });
  await db().project.update({ where: { id: allowedProject(scope, "admin") }, data: { floodPerMinute: given.rate } });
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
}
