import { Trash2 } from "lucide-react";
import { IfAllowed } from "@/components/shell/rights";
import { ButtonLink } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction, SubmitButton } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import type { ConversationSummary } from "@/lib/conversations/read";
import { links } from "@/lib/links";
import { plural } from "@/lib/text";
import { SharingMark } from "./sharing-mark";

const SHARING =
  "Everyone in this project, and their agents, can then read this conversation and what is added to it later. Share it?";

interface Props {
  slug: string;
  conversation: ConversationSummary;
  share: FormAction;
  remove: FormAction;
}

export function ConversationHeader({ slug, conversation, share, remove }: Props) {
  const { id, name, title, owner, turns, isShared, isOwn, isOwnChat, expiresAt } = conversation;
  return (
    <header className="grid grid-cols-1 gap-2">
      <h2 className="text-base font-semibold wrap-anywhere">{title}</h2>
      <p className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs wrap-anywhere text-muted">
        <SharingMark isShared={isShared} />
        <span>{owner}</span>
        <span>{plural(turns, "turn")}</span>
        {expiresAt && (
          <span>
            expires <Time date={expiresAt} />
          </span>
        )}
      </p>
      {isOwn && (
        <div className="mt-1 flex flex-wrap items-center gap-2">
          {isOwnChat && <ButtonLink href={links.chat(slug, { c: name })}>Continue in Chat</ButtonLink>}
          <Form action={share}>
            <input type="hidden" name="id" value={id} />
            <input type="hidden" name="shared" value={String(!isShared)} />
            {isShared ? (
              <SubmitButton variant="secondary">Make private</SubmitButton>
            ) : (
              <IfAllowed to="write">
                <ConfirmButton variant="secondary" question={SHARING}>
                  Share with the team
                </ConfirmButton>
              </IfAllowed>
            )}
          </Form>
          <Form action={remove}>
            <input type="hidden" name="id" value={id} />
            <ConfirmButton question="Delete this conversation for good?">
              <Trash2 /> Delete
            </ConfirmButton>
          </Form>
        </div>
      )}
    </header>
  );
}
