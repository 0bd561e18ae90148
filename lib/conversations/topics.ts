import { centreOf, similarity } from "@/lib/clustering/vectors";
import { db, sql } from "@/lib/db/client";
import { decodeVector, encoded } from "@/lib/db/vector";

/** Questions about one system or one failure are at least this close. */
const SAME_TOPIC = 0.45;

interface Listed {
  id: number;
  title: string;
  topic: string | null;
}

/** What each is about: the centre of its questions. Answers are too much alike in form, and count only where there are none. */
async function vectorsOf(ids: number[]): Promise<Map<number, Float32Array>> {
  const rows = await db().$queryRaw<{ id: number; vector: string }[]>`
    SELECT t.conversation_id AS id, ${encoded(sql`l2_normalize(coalesce(sum(v.vector) FILTER (WHERE t.role IN ('user', 'summary')), sum(v.vector)))`)} AS vector
    FROM turns t JOIN passages p ON p.turn_id = t.id JOIN passage_vectors v ON v.passage_id = p.id AND v.part = 0
    WHERE t.conversation_id = ANY(${ids}::int[]) GROUP BY 1`;
  return new Map(rows.map(({ id, vector }) => [id, decodeVector(vector)]));
}

/**
 * Gives each conversation that names no topic that of the closest group, or else begins a group under its own title.
 * This is done for each reader and never stored, so that no topic is named after a conversation that they may not read.
 */
export async function withTopics<Conversation extends Listed>(conversations: Conversation[]) {
  const vectors = await vectorsOf(conversations.map(({ id }) => id));
  const groups = new Map<string, { members: Float32Array[]; centre: number[] }>();
  const topics = new Map<number, string>();
  // Named topics first, then the oldest, so that a new conversation renames no group.
  for (const { id, title, topic: named } of conversations.toSorted(
    (a, b) => Number(!a.topic) - Number(!b.topic) || a.id - b.id,
  )) {
    const vector = vectors.get(id);
    const [closest] = [...groups]
      .map(([topic, { centre }]) => ({ topic, likeness: vector ? similarity(vector, centre) : 0 }))
      .sort((a, b) => b.likeness - a.likeness);
    const topic = named ?? (closest && closest.likeness >= SAME_TOPIC ? closest.topic : title);
    topics.set(id, topic);
    if (!vector) continue;
    const members = [...(groups.get(topic)?.members ?? []), vector];
    groups.set(topic, { members, centre: centreOf(members) });
  }
  return conversations.map((conversation) => ({
    ...conversation,
    topic: topics.get(conversation.id) ?? conversation.title,
  }));
}
