import { audited } from "@/lib/auth/audited";
import { allowedPerson, type Scope } from "@/lib/auth/scope";
import { visibleConversations } from "@/lib/conversations/access";
import { db, type Transaction } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { findEntry } from "./read";
import { writeVersion } from "./write";

const LISTED = 100;

export type Proposal = Awaited<ReturnType<typeof listProposals>>["proposals"][number];

export const countProposals = (scope: Scope) =>
  db().proposal.count({ where: { conversation: visibleConversations(scope) } });

/** From the conversations that the scope may read, the oldest first. Each comes with the entry that it would replace. */
export async function listProposals(scope: Scope) {
  const where = { conversation: visibleConversations(scope) };
  const rows = await db().proposal.findMany({
    where,
    include: { conversation: { select: { id: true, title: true, isShared: true } } },
    orderBy: { id: "asc" },
    take: LISTED,
  });
  const proposals = [];
  for (const row of rows) proposals.push({ ...row, replaces: await findEntry(db(), scope.projectId, row.key) });
  return { proposals, total: rows.length < LISTED ? rows.length : await countProposals(scope) };
}

async function take(tx: Transaction, scope: Scope, id: number) {
  allowedPerson(scope, "write");
  const proposal = await tx.proposal.findFirst({ where: { id, conversation: visibleConversations(scope) } });
  if (!proposal) throw new AppError("not_found", "This proposal has been decided already. Reload the page.");
  await tx.proposal.deleteMany({ where: { id } });
  return proposal;
}

/** @param expectedVersion Of the entry that the person saw it replace, or 0. */
export function acceptProposal(scope: Scope, id: number, expectedVersion: number) {
  return audited(scope, { area: "memory" }, async (write) => {
    const { key, kind, content, conversationId } = await take(write.tx, scope, id);
    const source = `Proposed by a model, from conversation ${conversationId}`;
    return writeVersion(write, { key, kind, content, source, expiresAt: null }, expectedVersion);
  });
}

export function rejectProposal(scope: Scope, id: number): Promise<void> {
  return audited(scope, { area: "memory" }, async ({ tx, record }) => {
    // Not its key, which is as private as its conversation.
    await record("rejected a proposal", `from conversation ${(await take(tx, scope, id)).conversationId}`);
  });
}
