import { Plus, Trash2 } from "lucide-react";
import Link from "next/link";
import { SharingMark } from "@/components/memory/sharing-mark";
import { ButtonLink } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction } from "@/components/ui/form";
import { links } from "@/lib/links";

interface Props {
  slug: string;
  conversations: { id: string; title: string; isShared: boolean }[];
  selected: string;
  remove: FormAction;
}

export function ConversationList({ slug, conversations, selected, remove }: Props) {
  return (
    <nav
      aria-label="Conversations"
      className="flex shrink-0 gap-2 overflow-auto p-3 max-md:border-b md:w-64 md:flex-col md:border-r"
    >
      <ButtonLink href={links.chat(slug)}>
        <Plus /> New conversation
      </ButtonLink>
      <ul className="flex gap-0.5 md:flex-col">
        {conversations.map(({ id, title, isShared }) => (
          <li
            key={id}
            className="flex items-center rounded-md hover:bg-sunken has-[[aria-current]]:bg-accent-soft max-md:w-44"
          >
            <Link
              href={links.chat(slug, { c: id })}
              prefetch={false}
              title={title}
              aria-current={id === selected || undefined}
              className="min-w-0 flex-1 truncate rounded-md px-2.5 py-1.5 text-[13px]"
            >
              {title}
            </Link>
            {isShared && <SharingMark isShared />}
            {id === selected && (
              <Form action={remove} className="flex">
                <input type="hidden" name="id" value={id} />
                <ConfirmButton aria-label="Delete this conversation" question="Delete this conversation?">
                  <Trash2 />
                </ConfirmButton>
              </Form>
            )}
          </li>
        ))}
      </ul>
    </nav>
  );
}
