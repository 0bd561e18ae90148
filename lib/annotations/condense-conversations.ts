import { generateId } from "ai";
import { z } from "zod";
import { unasked } from "@/lib/auth/audited";
import type { Scope } from "@/lib/auth/scope";
import { ago, DAY_MS } from "@/lib/clock";
import { indexTurn } from "@/lib/conversations/turns";
import { keysIn } from "@/lib/conversations/withhold";
import { db, sql, type Transaction } from "@/lib/db/client";
import type { Turn } from "@/lib/db/generated/client";
import { placeholdersFor } from "@/lib/models/privacy";
import { askForObject, isMalformed } from "@/lib/models/structured";
import { maskerFor } from "@/lib/passages/prose";
import { plural, shorten } from "@/lib/text";
import { quietConversations, TURN_CHARACTERS, turnsAfter } from "./read-turns";

const SUMMARY_CHARACTERS = 3000;
/** A summary of fewer turns would be about as long. */
const FEWEST_TURNS = 3;

const INSTRUCTIONS =
  "Summarise this part of an old conversation about a team's systems, in at most 250 words. The summary replaces it. " +
  "Keep what was asked, found and decided, with every error code, command and id of an issue that mattered.";

/** As chat reads it. A summary repeats private values without the words that gave them away, so they are listed. */
async function messageOf(projectId: number, text: string, turns: Turn[], origin: unknown): Promise<string> {
  const values = (await placeholdersFor(projectId, () => {}, origin)).values().filter((value) => text.includes(value));
  const metadata = { summary: { messages: 0, text: "", private: values }, repeats: keysIn(turns) };
  return JSON.stringify({ id: generateId(), role: "assistant", parts: [{ type: "text", text }], metadata });
}

/** Chat's own summary says how many messages it stands for, which is untrue once some of them are gone. */
function resetChatSummaries(tx: Transaction, conversationId: number) {
  return tx.$executeRaw`
    UPDATE turns SET message = regexp_replace(message, '"summary":[{]"messages":[0-9]+', '"summary":{"messages":0')
    WHERE conversation_id = ${conversationId} AND strpos(message, '"summary":{"messages":') > 0`;
}

async function condense(scope: Scope, id: number, mark: number, signal?: AbortSignal): Promise<void> {
  const { projectId } = scope;
  const { turns, said, origin, isStale } = await turnsAfter(id, mark);
  // The first turn stays, since a conversation cannot begin with an answer. So does one that the model does not see whole.
  const replaced = turns.slice(mark === 0 ? 1 : 0).filter(({ text }) => text.length <= TURN_CHARACTERS);
  const [last, condensedTurn] = [replaced.at(-1), turns.at(-1)?.id];
  const passOver = () => db().conversation.updateMany({ where: { id }, data: { condensedTurn } });
  if (!last || replaced.length < FEWEST_TURNS || said.length === 0) return void (await passOver());

  const question = {
    instructions: INSTRUCTIONS,
    data: said,
    schema: z.object({ summary: z.string().trim().min(1) }),
    isPrivate: true,
  };
  const answer = await askForObject({ scope, purpose: "memory", signal, origin }, question).catch((error: unknown) =>
    isMalformed(error) ? undefined : Promise.reject(error),
  );
  if (!answer) return void (await passOver());
  const summary = (await maskerFor(scope)).text(shorten(answer.summary, SUMMARY_CHARACTERS));
  const text = `Summary of ${plural(replaced.length, "turn")}: ${summary}`;
  const message = await messageOf(projectId, text, turns, [origin, said]);
  const turn = { role: "summary", text, message } as const;

  await unasked(projectId, "memory", async ({ tx, record }) => {
    if (await isStale(tx)) return;
    const { count } = await tx.conversation.updateMany({
      where: { id, condensedTurn: mark },
      data: { condensedTurn },
    });
    if (count === 0) return;
    // In the place of the last of them, so that it stays before any turn that has come since.
    await tx.turn.deleteMany({ where: { id: { in: replaced.slice(0, -1).map((each) => each.id) } } });
    await tx.turn.update({ where: { id: last.id }, data: { ...turn, metadata: null, isWithheld: false } });
    await resetChatSummaries(tx, id);
    await indexTurn(tx, projectId, { ...turn, id: last.id });
    await record("condensed a conversation", `${plural(replaced.length, "turn")} of conversation ${id}`);
  });
}

/** Replaces the turns of conversations that have been quiet for some days with a model's summary of them. */
export async function condenseConversations(scope: Scope, days: number, callsLeft: number, signal?: AbortSignal) {
  for (const { id, mark } of await quietConversations(
    scope.projectId,
    ago(days * DAY_MS),
    sql`condensed_turn`,
    callsLeft,
  ))
    await condense(scope, id, mark, signal);
}
