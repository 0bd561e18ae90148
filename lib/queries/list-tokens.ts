import { actingUser, allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";

/** An admin manages all of a project's tokens, and anyone else their own. */
export const tokensOf = (scope: Scope) => ({
  projectId: allowedProject(scope, scope.role ? "read" : "admin"),
  userId: scope.rights.includes("admin") ? undefined : actingUser(scope),
});

export async function listTokens(scope: Scope) {
  const tokens = await db().apiToken.findMany({
    where: tokensOf(scope),
    select: {
      id: true,
      name: true,
      hint: true,
      scopes: true,
      createdAt: true,
      usedAt: true,
      user: { select: { email: true } },
    },
    orderBy: { id: "desc" },
  });
  return tokens.map(({ user, ...token }) => ({ ...token, maker: user.email }));
}
