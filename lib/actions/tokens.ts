import { z } from "zod";
import { audit } from "@/lib/auth/audit";
import { actingUser, allowedProject, TOKEN_SCOPES, type Scope } from "@/lib/auth/scope";
import { hashSecret, randomSecret } from "@/lib/auth/secrets";
import { db } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { tokensOf } from "@/lib/queries/list-tokens";
import { nameSchema } from "./projects";

const PREFIX = "sl_";

export const newTokenSchema = z.object({
  name: nameSchema,
  scopes: z.array(z.enum(TOKEN_SCOPES)).min(1, "choose at least one"),
});

/** The only time that the token itself is known: the database keeps its hash. */
export async function createToken(scope: Scope, input: unknown): Promise<{ id: number; token: string }> {
  const { name, scopes } = parseInput(newTokenSchema, input);
  // Any person may make one, with no more than their own rights. A token may not.
  const projectId = allowedProject(scope, scope.role ? "read" : "admin");
  for (const right of scopes) allowedProject(scope, right);
  const token = PREFIX + randomSecret(24);
  const { id } = await db().apiToken.create({
    data: {
      projectId,
      userId: actingUser(scope),
      name,
      scopes: [...new Set(scopes)],
      hash: hashSecret(token),
      hint: token.slice(0, PREFIX.length + 4),
    },
  });
  await audit(scope, "created a token", `${name}, for ${scopes.join(", ")}`);
  return { id, token };
}

/** Conversations belong to a token's name, so a name that we choose must not be one that the maker is using. */
export async function unusedTokenName(scope: Scope, wanted: string): Promise<string> {
  const where = { ...tokensOf(scope), userId: actingUser(scope) };
  const used = new Set((await db().apiToken.findMany({ where, select: { name: true } })).map(({ name }) => name));
  let name = wanted;
  for (let number = 2; used.has(name); number++) name = `${wanted} ${number}`;
  return name;
}

export async function revokeToken(scope: Scope, id: number): Promise<void> {
  const token = await db().apiToken.findFirst({ where: { id, ...tokensOf(scope) } });
  if (!token) throw new AppError("not_found", `This project has no token ${id}. List its tokens to see their ids.`);
  await db().apiToken.deleteMany({ where: { id } });
  await audit(scope, "revoked a token", token.name);
}
