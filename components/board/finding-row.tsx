import { BadgeCheck } from "lucide-react";
import Link from "next/link";
import { Badge } from "@/components/ui/badge";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction, SubmitButton } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import type { Finding } from "@/lib/board/findings";
import { links } from "@/lib/links";
import { LongText } from "./long-text";

export interface FindingActions {
  verify: FormAction;
  remove: FormAction;
}

interface Props {
  slug: string;
  finding: Finding;
  /** A viewer has none. */
  actions?: FindingActions;
  /** The page that it stands on, to which it needs no link. */
  on?: "task" | "issue";
  /** The characters that are shown unfolded. */
  fits?: number;
  className?: string;
}

export function FindingRow({ slug, finding, actions, on, fits, className = "" }: Props) {
  const { id, topic, content, confidence, agent, taskId, issueId, verifiedBy, createdAt } = finding;
  return (
    <li aria-label={topic} className={`grid grid-cols-1 gap-1 ${className}`}>
      <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <span className="font-medium wrap-anywhere">{topic}</span>{" "}
        <Badge title="As its agent rates it">{Math.round(confidence * 100)}% confidence</Badge>
      </p>
      <LongText text={content} fits={fits} />
      {verifiedBy && (
        <p className="flex items-center gap-1 text-xs font-medium wrap-anywhere">
          <BadgeCheck className="size-3.5 shrink-0" /> Verified by {verifiedBy}
        </p>
      )}
      <div className="flex flex-wrap items-center gap-x-2.5 text-xs text-muted">
        <span className="wrap-anywhere">{agent}</span> <Time date={createdAt} />
        {taskId !== null && on !== "task" && (
          <Link href={links.board(slug, { task: taskId })} prefetch={false} className="link">
            task {taskId}
          </Link>
        )}
        {issueId !== null && on !== "issue" && (
          <Link href={links.issue(slug, issueId)} prefetch={false} className="link">
            issue {issueId}
          </Link>
        )}
        {actions && (
          <div className="-mr-2 ml-auto flex">
            <Form action={actions.verify}>
              <input type="hidden" name="id" value={id} />
              {!verifiedBy && <input type="hidden" name="verified" />}
              <SubmitButton variant="quiet">{verifiedBy ? "Take back mark" : "Verify"}</SubmitButton>
            </Form>
            <Form action={actions.remove}>
              <input type="hidden" name="id" value={id} />
              <ConfirmButton question={`Remove the finding "${topic}" for good?`}>Remove</ConfirmButton>
            </Form>
          </div>
        )}
      </div>
    </li>
  );
}
