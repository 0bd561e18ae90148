import { X } from "lucide-react";
import Link from "next/link";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import { links } from "@/lib/links";
import type { IssueDetail } from "@/lib/queries/issue-detail";
import { describeActivity } from "@/lib/workflow/activity";
import { Aside } from "./aside";
import { CommentBox } from "./comment-box";

interface Props {
  slug: string;
  issue: IssueDetail;
  /** A viewer has none. */
  comment?: FormAction;
  remove: FormAction;
}

const ENTRY =
  "relative pl-4 before:absolute before:top-1.5 before:-left-[3.5px] before:size-1.5 before:rounded-full before:bg-info-bar";

export function IssueActivity({ slug, issue, comment, remove }: Props) {
  return (
    <Aside title="Comments and history">
      <ol className="ml-1 grid grid-cols-1 gap-3 border-l wrap-anywhere">
        <li className={ENTRY}>
          First seen{" "}
          <span className="text-xs text-muted">
            <Time date={issue.firstSeen} />
          </span>
        </li>
        {issue.activity.map(({ id, kind, details, text, by, createdAt, mayDelete }) => (
          <li key={id} className={ENTRY}>
            <div className="flex items-start justify-between gap-2">
              <p>
                {kind === "commented" ? (by ?? "Someone") : describeActivity(kind, details)}{" "}
                {details.until && <Time date={new Date(details.until)} exact />}{" "}
                <span className="text-xs text-muted">
                  {by && kind !== "commented" && `by ${by}, `}
                  <Time date={details.at ? new Date(details.at) : createdAt} />
                </span>{" "}
                {details.eventId && (
                  <Link
                    href={links.issue(slug, issue.id, { event: details.eventId })}
                    prefetch={false}
                    className="text-xs link"
                  >
                    the event
                  </Link>
                )}
              </p>
              {mayDelete && (
                <Form action={remove} className="-my-1 -mr-2">
                  <input type="hidden" name="id" value={id} />
                  <ConfirmButton aria-label="Delete the comment" question="Delete this comment?">
                    <X />
                  </ConfirmButton>
                </Form>
              )}
            </div>
            {text && <p className="mt-1 rounded-md border bg-surface px-2.5 py-1.5 whitespace-pre-wrap">{text}</p>}
          </li>
        ))}
      </ol>
      {comment && (
        <Form action={comment} className="grid grid-cols-1 gap-2">
          <input type="hidden" name="id" value={issue.id} />
          <CommentBox />
        </Form>
      )}
    </Aside>
  );
}
