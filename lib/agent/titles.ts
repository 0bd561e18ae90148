import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { getTask } from "@/lib/board/read-tasks";
import { getConversation } from "@/lib/conversations/read";
import { getDocument } from "@/lib/knowledge/documents";
import { getEntry } from "@/lib/memory/read";
import { getIssue } from "@/lib/queries/get-issue";
import { oneLine, shorten } from "@/lib/text";

const id = z.int().optional();
const namedSchema = z
  .object({
    issue_id: id,
    issue_ids: z.array(z.int()).optional(),
    task_id: id,
    document_id: id,
    conversation_id: id,
    key: z.string().optional(),
  })
  .catch({});

const line = async (name: string, words: Promise<string>, otherwise = "not found") =>
  `${name}: ${await words.catch(() => otherwise)}`;
const withStatus = ({ title, status }: { title: string; status: string }) => `${title} (${status})`;
const titled = ({ title }: { title: string }) => title;

/** What a tool's arguments name, in words: nobody should approve a change to a bare number, or to an entry unseen. */
export async function titlesOf(scope: Scope, input: unknown): Promise<string | undefined> {
  const {
    issue_id,
    issue_ids = issue_id === undefined ? [] : [issue_id],
    task_id,
    document_id,
    conversation_id,
    key,
  } = namedSchema.parse(input);
  const lines = await Promise.all([
    ...issue_ids.map((each) => line(`Issue ${each}`, getIssue(scope, each).then(withStatus))),
    task_id && line(`Task ${task_id}`, getTask(scope, task_id).then(withStatus)),
    document_id && line(`Document ${document_id}`, getDocument(scope, document_id).then(titled)),
    conversation_id && line(`Conversation ${conversation_id}`, getConversation(scope, conversation_id).then(titled)),
    key &&
      line(
        "In the team's memory now",
        getEntry(scope, key).then(({ content, version }) => `${shorten(oneLine(content), 500)} (version ${version})`),
        "nothing under this key",
      ),
  ]);
  return lines.filter(Boolean).join("\n") || undefined;
}
