import { generateId } from "ai";
import { z } from "zod";
import { unasked } from "@/lib/auth/audited";
import type { Scope } from "@/lib/auth/scope";
import { ago, DAY_MS } from "@/lib/clock";
import { indexTurn } from "@/lib/conversations/turns";
import { db, sql } from "@/lib/db/client";
import { placeholdersFor } from "@/lib/models/privacy";
import { askForObject, isMalformed } from "@/lib/models/structured";
import { maskerFor } from "@/lib/passages/prose";
import { plural, shorten } from "@/lib/text";
import { quietConversations, turnsAfter } from "./read-turns";

const SUMMARY_CHARACTERS = 3000;
/** A summary of fewer turns would be about as long. */
const FEWEST_TURNS = 3;

const INSTRUCTIONS =
  "Summarise this part of an old conversation about a team's systems, in at most 250 words. The summary replaces it. " +
  "Keep what was asked, found and decided, with every error code, command and id of an issue that mattered.";

/** As chat reads it. A summary repeats private values without the words that gave them away, so they are listed. */
async function messageOf(projectId: number, text: string, origin: unknown): Promise<string> {
  const values = (await placeholdersFor(projectId, () => {}, origin)).values().filter((value) => text.includes(value));
  const metadata = { summary: { messages: 0, text: "", private: values } };
  return JSON.stringify({ id: generateId(), role: "assistant", parts: [{ type: "text", text }], metadata });
}

async function condense(scope: Scope, id: number, mark: number, signal?: AbortSignal): Promise<void> {
  const { projectId } = scope;
  const { turns, said } = await turnsAfter(id, mark);
  // The first turn stays, since a conversation cannot begin with an answer.
  const replaced = turns.slice(mark === 0 ? 1 : 0);
  const last = turns.at(-1);
  const passOver = () => db().conversation.updateMany({ where: { id }, data: { condensedTurn: last?.id } });
  if (!last || replaced.length < FEWEST_TURNS) return void (await passOver());

  const origin = turns.map(({ message }): unknown => message && JSON.parse(message));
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
  const turn = { role: "summary", text, message: await messageOf(projectId, text, [origin, said]) } as const;

  await unasked(projectId, "memory", async ({ tx, record }) => {
    const { count } = await tx.conversation.updateMany({
      where: { id, condensedTurn: mark },
      data: { condensedTurn: last.id },
    });
    if (count === 0) return;
    // In the place of the last of them, so that it stays before any turn that has come since.
    await tx.turn.deleteMany({ where: { id: { in: replaced.slice(0, -1).map((each) => each.id) } } });
    await tx.turn.update({ where: { id: last.id }, data: { ...turn, metadata: null } });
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
