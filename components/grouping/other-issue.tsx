import type { ReactNode } from "react";
import { Pattern } from "@/components/ui/pattern";
import { plural } from "@/lib/text";
import { CorrectButton } from "./corrections";
import { IssueLink } from "./issue-link";
import { Places } from "./places";

interface Props {
  slug: string;
  issue: { id: number; title: string; places: string[]; count: number; service: string | null };
  /** How alike it is. */
  note?: string;
  actions: ReactNode;
  children?: ReactNode;
}

/** An issue that the one on the page could be merged with. */
export function OtherIssue({ slug, issue: { id, title, places, count, service }, note, actions, children }: Props) {
  return (
    <li className="grid grid-cols-1 gap-1 px-4 py-2.5">
      <div className="flex flex-wrap items-start justify-between gap-x-3 gap-y-1.5">
        <div className="grid flex-1 basis-48 grid-cols-1 gap-0.5">
          <h3 title={title} className="line-clamp-2 text-[13px] font-medium wrap-anywhere">
            <Pattern text={title} />
          </h3>
          <Places places={places} />
          <p className="text-xs wrap-anywhere text-muted">
            <IssueLink slug={slug} id={id} /> · {[service, plural(count, "event"), note].filter(Boolean).join(" · ")}
          </p>
        </div>
        <div className="flex gap-2">{actions}</div>
      </div>
      {children}
    </li>
  );
}

export function MergeWith({ issueId, otherId }: { issueId: number; otherId: number }) {
  return (
    <CorrectButton request={{ kind: "merge", issueIds: [issueId, otherId] }} aria-label={`Merge with issue ${otherId}`}>
      Merge
    </CorrectButton>
  );
}
