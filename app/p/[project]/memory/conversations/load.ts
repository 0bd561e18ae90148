import { notFound } from "next/navigation";
import { z } from "zod";
import { orNull } from "@/app/_lib/address";
import { wordsSchema } from "@/app/_lib/selection";
import type { Scope } from "@/lib/auth/scope";
import { DAY_MS } from "@/lib/clock";
import { earlierPage, listTurns } from "@/lib/conversations/read";
import { listByTopic, searchTurns } from "@/lib/conversations/search";
import { rowIdTextSchema } from "@/lib/db/client";
import type { ConversationSelection } from "@/lib/links";
import { queryOf } from "@/lib/passages/query";
import { ignoring } from "@/lib/workflow/selection";

const TURNS_SHOWN = 30;
const MATCHES_SHOWN = 20;

// PostgreSQL has no year 0, and the day after the last of 9999 is not written with four digits.
const day = ignoring(z.iso.date().regex(/^[1-8]/));

export const selectionSchema = z.object({
  q: wordsSchema,
  since: day,
  until: day,
  id: ignoring(rowIdTextSchema),
  after: ignoring(rowIdTextSchema),
}) satisfies z.ZodType<ConversationSelection>;

export async function loadConversations(scope: Scope, { q, since, until }: ConversationSelection) {
  const between = {
    since: since ? new Date(since) : undefined,
    until: until ? new Date(Date.parse(until) + DAY_MS) : undefined,
  };
  if (!q) return { ...(await listByTopic(scope, between)), query: undefined, matches: undefined };
  const query = await queryOf(scope, q);
  const matches = await searchTurns(scope, query, { ...between, limit: MATCHES_SHOWN });
  return { conversations: [], total: matches.length, query, matches };
}

export async function loadTurns(scope: Scope, id: number, after = 0) {
  const page = { after, limit: TURNS_SHOWN };
  const listed = (await listTurns(scope, id, page).catch(orNull)) ?? notFound();
  return { ...listed, earlier: await earlierPage(scope, id, page) };
}
