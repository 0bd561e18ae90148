import Form from "next/form";
import { PaneHeading } from "@/components/browse/pane";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { links } from "@/lib/links";
import type { IssueSummary } from "@/lib/queries/get-issue";
import type { Match } from "@/lib/queries/search-errors";
import { shorten } from "@/lib/text";
import { MergeWith, OtherIssue } from "./other-issue";

export function SimilarIssues({ slug, issueId, similar }: { slug: string; issueId: number; similar: Match[] }) {
  return (
    <section aria-label="Similar issues" className="border-b">
      <PaneHeading title="Similar issues">by meaning</PaneHeading>
      <ol className="divide-y">
        {similar.map((match) => (
          <OtherIssue
            key={match.issueId}
            slug={slug}
            issue={{ ...match, id: match.issueId }}
            note={`${Math.round(match.score * 100)}% alike`}
            actions={<MergeWith issueId={issueId} otherId={match.issueId} />}
          />
        ))}
      </ol>
      {similar.length === 0 && <p className="px-4 py-3 text-[13px] text-muted">No other was found.</p>}
    </section>
  );
}

interface LookUpProps {
  slug: string;
  issue: IssueSummary;
  /** What was typed, and the issue that has that id. */
  typed?: string;
  found?: IssueSummary | null;
}

function Found({ slug, issue, typed = "", found }: LookUpProps) {
  if (found && found.id !== issue.id && found.kind === issue.kind) {
    return (
      <ul className="border-t">
        <OtherIssue slug={slug} issue={found} actions={<MergeWith issueId={issue.id} otherId={found.id} />} />
      </ul>
    );
  }
  const fault = !found
    ? `This project has no issue “${shorten(typed, 20)}”. Browse shows each issue's number.`
    : found.id === issue.id
      ? "That id leads to this issue."
      : `Issue ${found.id} holds ${found.kind === "log" ? "log records" : "errors"}, and only issues of one kind can be merged.`;
  return (
    <div className="px-4 pb-3">
      <Notice tone="info">{fault}</Notice>
    </div>
  );
}

/** Shows the issue first, so that a slip of the finger merges nothing. */
export function IssueLookUp(props: LookUpProps) {
  const { slug, issue, typed } = props;
  return (
    <section aria-label="Merge with any issue" className="border-b">
      <PaneHeading title="Merge with any issue" />
      <Form
        action={links.issueGrouping(slug, issue.id)}
        prefetch={false}
        scroll={false}
        className="flex gap-2 px-4 py-3"
      >
        <input
          name="with"
          defaultValue={typed}
          required
          inputMode="numeric"
          maxLength={20}
          autoComplete="off"
          aria-label="Issue id"
          placeholder="Issue id"
          className="h-8 min-w-0 flex-1 rounded-md border border-line-strong bg-surface px-2.5 text-[13px] placeholder:text-muted"
        />
        <Button type="submit">Look up</Button>
      </Form>
      <div aria-live="polite">{typed !== undefined && <Found {...props} />}</div>
    </section>
  );
}
