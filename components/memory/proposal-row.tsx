import Link from "next/link";
import { IfAllowed } from "@/components/shell/rights";
import { Badge } from "@/components/ui/badge";
import { Form, type FormAction, SubmitButton } from "@/components/ui/form";
import { links } from "@/lib/links";
import { piecesOf } from "@/lib/memory/compare";
import type { Proposal } from "@/lib/memory/proposals";
import { WordChanges } from "./word-changes";

interface Props {
  slug: string;
  proposal: Proposal;
  accept: FormAction;
  reject: FormAction;
}

export function ProposalRow({ slug, proposal, accept, reject }: Props) {
  const { id, key, kind, content, conversation, replaces } = proposal;
  return (
    <li className="grid grid-cols-1 gap-2 py-4">
      <div className="flex flex-wrap items-center gap-2">
        <h2 className="font-mono font-semibold wrap-anywhere">{key}</h2>
        <Badge>{kind}</Badge>
        {!replaces && <Badge isLoud>new</Badge>}
      </div>
      <p className="leading-relaxed wrap-anywhere whitespace-pre-wrap">{content}</p>
      {replaces && (
        <>
          <p className="text-xs wrap-anywhere text-muted">
            It would replace{" "}
            <Link href={links.memory(slug, { key })} prefetch={false} className="link">
              version {replaces.version}
            </Link>
            , by {replaces.author}:
          </p>
          <WordChanges pieces={piecesOf(replaces.content, content)} />
        </>
      )}
      <p className="text-xs wrap-anywhere text-muted">
        From {conversation.isShared ? "the shared" : "your private"} conversation{" "}
        <Link href={links.conversations(slug, { id: conversation.id })} prefetch={false} className="link">
          {conversation.title}
        </Link>
      </p>
      <IfAllowed to="write">
        <div className="mt-1 flex flex-wrap items-start gap-2">
          <Form action={accept} className="grid justify-items-start gap-2">
            <input type="hidden" name="id" value={id} />
            <input type="hidden" name="expected" value={replaces?.version ?? 0} />
            <SubmitButton variant="secondary">Accept for the whole team</SubmitButton>
          </Form>
          <Form action={reject}>
            <input type="hidden" name="id" value={id} />
            <SubmitButton variant="quiet" className="h-8">
              Reject
            </SubmitButton>
          </Form>
        </div>
      </IfAllowed>
    </li>
  );
}
