import { z } from "zod";
import { unasked } from "@/lib/auth/audited";
import type { Scope } from "@/lib/auth/scope";
import { ago, MINUTE_MS } from "@/lib/clock";
import { sql } from "@/lib/db/client";
import { MEMORY_KINDS } from "@/lib/memory/entry";
import { findEntry, listEntries } from "@/lib/memory/read";
import { askForObject, isMalformed } from "@/lib/models/structured";
import { lineSchema, maskerFor, proseSchema } from "@/lib/passages/prose";
import { plural } from "@/lib/text";
import { quietConversations, turnsAfter } from "./read-turns";

/** A conversation that has been quiet for this long is over. */
const QUIET_MS = 30 * MINUTE_MS;
const MOST_PROPOSED = 5;
const KEYS_NAMED = 100;

const INSTRUCTIONS =
  "You are given turns of a conversation about a team's systems, and the keys that the team's memory has. Extract what " +
  "will still be true and useful in a month: what a service is, who owns what, the known cause of a failure and its " +
  "fix. Leave out counts, the state of an incident, guesses, and anything about end users. Give each a short key such " +
  `as "owner/payments", an existing one if it updates that, and one or two sentences. Give at most ${MOST_PROPOSED}, and often none.`;

const answerSchema = z.object({
  entities: z.array(z.object({ key: z.string(), kind: z.enum(MEMORY_KINDS), content: z.string() })),
});
const fitSchema = z.object({ key: lineSchema, kind: z.enum(MEMORY_KINDS), content: proseSchema });

/** Has a model read finished conversations for entities. Nothing is remembered until a person accepts it. */
export async function proposeMemory(scope: Scope, callsLeft: number, signal?: AbortSignal): Promise<void> {
  const { projectId } = scope;
  const mask = await maskerFor(scope);
  const keys = (await listEntries(scope, { limit: KEYS_NAMED })).entries.map(({ key }) => key);
  for (const { id, mark } of await quietConversations(projectId, ago(QUIET_MS), sql`mined_turn`, callsLeft)) {
    const { turns, said, origin, isStale } = await turnsAfter(id, mark);
    const question = { instructions: INSTRUCTIONS, data: { keys, turns: said }, schema: answerSchema, isPrivate: true };
    const { entities } = await askForObject({ scope, purpose: "memory", signal, origin }, question).catch(
      (error: unknown) => (isMalformed(error) ? { entities: [] } : Promise.reject(error)),
    );
    await unasked(projectId, "memory", async ({ tx, record }) => {
      if (await isStale(tx)) return;
      const { count } = await tx.conversation.updateMany({
        where: { id, minedTurn: mark },
        data: { minedTurn: turns.at(-1)?.id },
      });
      if (count === 0) return;
      let proposed = 0;
      for (const { key, kind, ...entity } of entities
        .flatMap((each) => fitSchema.safeParse(each).data ?? [])
        .slice(0, MOST_PROPOSED)) {
        const content = mask.text(entity.content);
        if ((await findEntry(tx, projectId, key))?.content === content) continue;
        const where = { conversationId_key: { conversationId: id, key } };
        // Made anew, so that nobody accepts other words than those that they read.
        await tx.proposal.deleteMany({ where: where.conversationId_key });
        await tx.proposal.create({ data: { conversationId: id, key, kind, content } });
        proposed++;
      }
      if (proposed > 0) await record("proposed memory", `${plural(proposed, "proposal")} from conversation ${id}`);
    });
  }
}
