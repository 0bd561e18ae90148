"use client";

import type { UIMessage } from "ai";
import { links } from "@/lib/links";
import { Chat } from "./chat";
import { Suggestions } from "./suggestions";

interface Props {
  id: string;
  slug: string;
  stored: UIMessage[];
  draft: string;
  hasModel: boolean;
}

export function WholePageChat({ hasModel, ...chat }: Props) {
  return (
    <Chat
      {...chat}
      opening={(ask) => <Suggestions hasModel={hasModel} onPick={ask} />}
      onAsk={() => history.replaceState(null, "", links.chat(chat.slug, { c: chat.id }))}
    />
  );
}
