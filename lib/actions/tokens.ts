import { z } from "zod";
import { actingUser, allowedProject, TOKEN_SCOPES, type Scope } from "@/lib/auth/scope";
import { hashSecret, randomSecret } from "@/lib/auth/secrets";
import { db } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { nameSchema } from "./projects";

const PREFIX = "sl_";

export const newTokenSchema = z.object({
  name: nameSchema,
  scopes: z.array(z.enum(TOKEN_SCOPES)).min(1, "choose at least one"),
});

/** The only time that the token itself is known: the database keeps its hash. */
export async function createToken(scope: Scope, input: unknown): Promise<{ id: number; token: string }> {
  const projectId = allowedProject(scope, "admin");
  const { name, scopes } = parseInput(newTokenSchema, input);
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
  return { id, token };
}

export async function revokeToken(scope: Scope, id: number): Promise<void> {
  const { count } = await db().apiToken.deleteMany({ where: { id, projectId: allowedProject(scope, "admin") } });
  if (count === 0)
    throw new AppError("not_found", `This project has no token ${id}. List its tokens to see their ids.`);
}
