import { generateId } from "ai";
import { z } from "zod";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { ConversationList } from "@/components/chat/conversation-list";
import { WholePageChat } from "@/components/chat/whole-page-chat";
import { aliasFor } from "@/lib/models/current";
import { conversationIdSchema, listConversations, listMessages } from "@/lib/conversations/chats";
import { deleteConversationAction } from "../actions";

export const metadata = { title: "Chat" };

const querySchema = z.object({ c: conversationIdSchema.catch(() => generateId()), ask: z.string().catch("") });

export default async function ChatPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { c: id, ask } = querySchema.parse(await searchParams);
  return (
    <div className="flex min-w-0 flex-1 max-md:flex-col">
      <h1 className="sr-only">Chat</h1>
      <ConversationList
        slug={project.slug}
        conversations={await listConversations(scope)}
        selected={id}
        remove={deleteConversationAction.bind(null, project.slug)}
      />
      <WholePageChat
        key={id}
        id={id}
        slug={project.slug}
        stored={await listMessages(scope, id)}
        draft={ask}
        hasModel={aliasFor("chat") !== undefined}
      />
    </div>
  );
}
