import type { UIMessage } from "ai";
import { z } from "zod";
import { isAppError } from "@/lib/errors";
import { inputRoom } from "@/lib/models/alias";
import type { Caller } from "@/lib/models/call";
import { aliasFor } from "@/lib/models/current";
import { placeholdersFor } from "@/lib/models/privacy";
import { askForObject } from "@/lib/models/structured";
import { estimateTokens } from "@/lib/models/tokens";
import { shorten } from "@/lib/text";
import { wordsOf } from "./messages";
import { type Metadata, metadataOf } from "./metadata";
import { forModel } from "./toolbox";

export type Summary = NonNullable<Metadata["summary"]>;

/** Earlier turns are paid for at every step, so they get this much even where there is room for more. */
const MOST_HISTORY_TOKENS = 20_000;
const HISTORY_SHARE = 0.35;
const SUMMARY_CHARACTERS = 2000;
const TRANSCRIPT_CHARACTERS = 30_000;

const INSTRUCTIONS =
  "Summarise the start of a conversation between an on-call engineer and an assistant, in at most 200 words, so that " +
  "the assistant can go on without it. Keep what was asked, found and decided, with every id of an issue, cluster or event.";

function contentOf(part: UIMessage["parts"][number]): unknown {
  if (part.type === "dynamic-tool") return [part.input, part.output && forModel(part.output)];
  return part.type === "text" ? part.text : "";
}

const sizeOf = ({ parts }: UIMessage) => estimateTokens(JSON.stringify(parts.map(contentOf)));

/** A summary repeats private values without the words that gave them away, so the gateway is told of them. */
export const originOf = (summary: Summary | undefined) => summary?.private.map((value) => ({ user: value }));

/** The first question from which on the earlier turns take no more than `tokens`. */
function firstWithin(earlier: UIMessage[], from: number, tokens: number): number {
  let [first, size] = [earlier.length, 0];
  for (const [index, message] of [...earlier.entries()].slice(from).reverse()) {
    size += sizeOf(message);
    if (size > tokens) break;
    if (message.role === "user" || index === from) first = index;
  }
  return first;
}

async function summarise(caller: Caller, before: string | undefined, messages: UIMessage[]): Promise<string> {
  const each = Math.ceil(TRANSCRIPT_CHARACTERS / messages.length);
  const turns = messages.map((message) => ({ from: message.role, text: shorten(wordsOf(message), each) }));
  try {
    const question = { instructions: INSTRUCTIONS, data: { before, turns }, schema: z.object({ summary: z.string() }) };
    return shorten((await askForObject({ ...caller, purpose: "summary" }, question)).summary, SUMMARY_CHARACTERS);
  } catch (error) {
    if (!isAppError(error)) throw error;
    // The question can still be answered, and the questions alone say much of what went before.
    const asked = turns.flatMap(({ from, text }) => (from === "user" ? `Asked: ${shorten(text, 200)}` : []));
    return [before, ...asked].filter(Boolean).join("\n").slice(-SUMMARY_CHARACTERS).toWellFormed();
  }
}

/**
 * What stands for the first of the messages before a question, once they no longer fit. It then takes in enough that
 * the next few questions need no new one.
 */
export async function summaryOf(caller: Caller, earlier: UIMessage[]): Promise<{ summary?: Summary; isNew: boolean }> {
  const known = earlier.map((message) => metadataOf(message).summary).findLast(Boolean);
  const from = known?.messages ?? 0;
  const alias = aliasFor("chat");
  const room = Math.min(MOST_HISTORY_TOKENS, alias ? inputRoom(alias).tokens * HISTORY_SHARE : Infinity);
  if (firstWithin(earlier, from, room) === from) return { summary: known, isNew: false };
  const messages = firstWithin(earlier, from, room / 2);
  const folded = earlier.slice(from, messages);
  const origin = [originOf(known), folded.flatMap(({ parts }) => parts.map(contentOf))];
  const text = await summarise({ ...caller, origin }, known?.text, folded);
  const values = (await placeholdersFor(caller.scope.projectId, () => {}, origin)).values();
  return { summary: { messages, text, private: values.filter((value) => text.includes(value)) }, isNew: true };
}
