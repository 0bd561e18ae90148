import { allowedProject, type Scope } from "@/lib/auth/scope";
import { type Sql, sql } from "@/lib/db/client";
import { vectorValue } from "@/lib/db/vector";
import { withModelInTime } from "@/lib/embeddings/in-time";
import { meaningOfQuery } from "@/lib/grouping/meaning";
import { parseStack } from "@/lib/formats/stacks/parse";
import { shorten, storable } from "@/lib/text";
import { embeddableOf, embedThese, waitingPassages } from "./embed";

const QUERY_CHARACTERS = 1000;
/** This much is embedded on the spot, so that an agent finds what it has just written. More is left to the job. */
const CAUGHT_UP = { passages: 16, characters: 12_000 };

/** What is searched for. Either part may be missing. */
export interface Query {
  text: string;
  meaning?: { vector: Sql; model: Sql };
  /** Why meaning is not compared, for all passages or for some. */
  note?: string;
}

const NO_MODEL = "Searched by keywords alone: the embedding model is not available.";
const BEHIND = "Some passages are still being embedded, and were searched by keywords alone.";

/** A query of someone's words. It is embedded once, however many searches use it. */
export async function queryOf(scope: Scope, given: string): Promise<Query> {
  const projectId = allowedProject(scope, "read");
  const text = shorten(storable(given), QUERY_CHARACTERS);
  const gist = parseStack(given) ? meaningOfQuery(storable(given)) : text;
  const query = await withModelInTime(scope, async (model, embed): Promise<Query | undefined> => {
    const waiting = await waitingPassages(projectId, model, CAUGHT_UP.passages + 1);
    const characters = waiting.reduce((sum, { text: { length } }) => sum + length, 0);
    const isBehind = waiting.length > CAUGHT_UP.passages || characters > CAUGHT_UP.characters;
    if (waiting.length > 0 && !isBehind) await embedThese(model, waiting, embed);
    const [vector] = await embed([embeddableOf(model, gist)]);
    const meaning = vector && { vector: vectorValue(vector), model: sql`${model.name}` };
    return { text, meaning, note: isBehind ? BEHIND : undefined };
  });
  return query ?? { text, note: NO_MODEL };
}

/** A query of an issue. It reads its fingerprint's stored vector, so it needs no model. */
export function queryOfIssue({ title, leadFingerprintId }: { title: string; leadFingerprintId: number }): Query {
  const own = sql`FROM embeddings e JOIN projects ON projects.id = e.project_id WHERE e.fingerprint_id = ${leadFingerprintId}`;
  return {
    // Without the slots of its pattern.
    text: title.replace(/<[a-z]+>/g, " "),
    meaning: { vector: sql`(SELECT e.vector ${own})`, model: sql`(SELECT embedding_model ${own})` },
  };
}
