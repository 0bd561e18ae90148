import { actingUser, allowedProject, type Scope } from "@/lib/auth/scope";
import type { Prisma } from "@/lib/db/generated/client";

type Where = Prisma.ConversationWhereInput;

/** Whose a new conversation is. */
export const ownerOf = (scope: Scope) => ({
  projectId: scope.projectId,
  userId: actingUser(scope),
  token: scope.token ?? "",
});

export const isAlive = (): Where => ({ OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] });

/** A person has their own and their tokens'. A token has only its own, so that handing one out gives away no chat. */
const isOwn = ({ userId, token }: Scope): Where => ({ userId: userId ?? "", token });

/** Those that the scope may share and delete. */
export const ownConversations = (scope: Scope): Where => ({
  projectId: scope.projectId,
  AND: [isAlive(), isOwn(scope)],
});

/** Those that the scope may read: its own, and those that anyone has shared. */
export const visibleConversations = (scope: Scope): Where => ({
  projectId: allowedProject(scope, "read"),
  AND: [isAlive(), { OR: [{ isShared: true }, isOwn(scope)] }],
});
