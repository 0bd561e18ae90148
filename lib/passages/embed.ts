import type { Scope } from "@/lib/auth/scope";
import { db, sql } from "@/lib/db/client";
import { packVector, vectorFrom } from "@/lib/db/vector";
import { tokenWindows } from "@/lib/documents/tokens";
import { tokenizerIn } from "@/lib/embeddings/tokenizer";
import { modelOf, type VectorModel } from "@/lib/embeddings/vector-model";
import { words } from "@/lib/grouping/meaning";
import { LIMITS } from "@/lib/limits";
import type { Embeddable } from "@/lib/models/embed";
import { checkpoint, type WorkOptions } from "@/lib/progress";
import { runtime } from "@/lib/runtime/current";
import { shorten } from "@/lib/text";
import { inTurn } from "@/lib/turns";

/** The built-in model was trained on 256 at most, two of which it adds itself. */
const MODEL_TOKENS = 254;
const CONTEXT_CHARACTERS = 300;
const LEAST_WINDOW_TOKENS = 128;
/** A question is mostly about one or two sentences of a passage, and a small model loses those in the whole. */
const DETAIL_TOKENS = 48;
const PAGE = 32;

export interface Waiting {
  id: number;
  context: string;
  text: string;
}

/** The model knows words, not identifiers. A remote one gets bare words, in which private values are known to be found. */
export function embeddableOf({ alias }: VectorModel, text: string): Embeddable {
  return { text: alias ? words(text) : text.replace(/(?<=\p{Ll})(?=\p{Lu}\p{Ll})|_/gu, " "), origin: text };
}

/** The texts that get a vector each: the whole, or as much at a time as the model takes, then its details. */
function windowsOf(model: VectorModel, passage: Waiting): { text: string; isDetail: boolean }[] {
  const count = tokenizerIn(runtime().settings.modelDir);
  const context = shorten(passage.context, CONTEXT_CHARACTERS);
  const room = Math.max(LEAST_WINDOW_TOKENS, MODEL_TOKENS - count(context));
  const windows = tokenWindows(shorten(passage.text, LIMITS.searchedCharacters), count, room);
  const details = windows.length === 1 && !model.alias ? tokenWindows(passage.text, count, DETAIL_TOKENS) : [];
  const under = (isDetail: boolean) => (window: string) => ({ text: `${context}\n${window}`.trim(), isDetail });
  return [
    ...(windows.length > 0 ? windows : [""]).map(under(false)),
    ...(details.length > 1 ? details : []).map(under(true)),
  ];
}

// Not `<>`, which no index serves.
const lacking = (projectId: number, model: string) =>
  sql`FROM passages WHERE project_id = ${projectId} AND (model < ${model} OR model > ${model})`;

/** Those that have no vectors of this model, the latest first. */
export function waitingPassages(projectId: number, model: VectorModel, limit: number): Promise<Waiting[]> {
  return db().$queryRaw`SELECT id, context, text ${lacking(projectId, model.name)} ORDER BY id DESC LIMIT ${limit}`;
}

/** It reveals no content. */
export async function countWaitingPassages({ projectId }: Scope): Promise<number> {
  const model = (await modelOf(projectId))?.name ?? " ";
  const [{ count }] = await db().$queryRaw<[{ count: number }]>`SELECT count(*)::int ${lacking(projectId, model)}`;
  return count;
}

/** Makes and stores the vectors of these passages. One that has gone meanwhile is passed over. */
export async function embedThese(
  model: VectorModel,
  passages: Waiting[],
  embed: (items: Embeddable[]) => Promise<number[][]>,
): Promise<void> {
  const parts = passages.flatMap((passage) =>
    windowsOf(model, passage).map((window, part) => ({ id: passage.id, part, ...window })),
  );
  const vectors: string[] = [];
  const { batch } = model;
  for (let at = 0; at < parts.length; at += batch)
    vectors.push(
      ...(await embed(parts.slice(at, at + batch).map(({ text }) => embeddableOf(model, text)))).map(packVector),
    );

  await db().$transaction(async (tx) => {
    // Whoever holds one of them is changing, deleting or embedding it. Waiting for them could deadlock.
    const held = await tx.$queryRaw<{ id: number }[]>`
      UPDATE passages SET model = ${model.name} WHERE id = ANY(ARRAY(
        SELECT id FROM passages WHERE id = ANY(${passages.map(({ id }) => id)}::int[]) AND model <> ${model.name} FOR UPDATE SKIP LOCKED
      )) RETURNING id`;
    const ids = held.map(({ id }) => id);
    await tx.$executeRaw`DELETE FROM passage_vectors WHERE passage_id = ANY(${ids}::int[])`;
    await tx.$executeRaw`
      INSERT INTO passage_vectors (passage_id, part, is_detail, vector) SELECT id, part, is_detail, ${vectorFrom(sql`vector`)}
      FROM unnest(${parts.map(({ id }) => id)}::int[], ${parts.map(({ part }) => part)}::int[],
        ${parts.map(({ isDetail }) => isDetail)}::boolean[], ${vectors}::text[]) AS new (id, part, is_detail, vector)
      WHERE id = ANY(${ids}::int[])`;
  });
}

/** Embeds every passage that has no vectors of the project's model. Answers how many there were. */
export function embedPassages(scope: Scope, options: WorkOptions = {}): Promise<number> {
  const { projectId } = scope;
  return inTurn(`passages ${projectId}`, async () => {
    const total = await countWaitingPassages(scope);
    for (let done = 0; ;) {
      const model = await modelOf(projectId);
      const page = model ? await waitingPassages(projectId, model, PAGE) : [];
      if (!model || page.length === 0) return done;
      await embedThese(model, page, (items) =>
        model.embed({ scope, purpose: "embedding", signal: options.signal }, items),
      );
      done += page.length;
      await checkpoint(options, { step: "Embedding passages", done, total: Math.max(total, done) });
    }
  });
}
