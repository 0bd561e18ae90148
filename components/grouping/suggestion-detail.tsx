import { Pattern } from "@/components/ui/pattern";
import type { Comparison } from "@/lib/queries/compare-fingerprints";
import type { Suggestion } from "@/lib/queries/list-suggestions";
import { IssueFacts } from "./issue-facts";
import { IssueLink } from "./issue-link";
import { Score } from "./score";
import { SideBySide } from "./side-by-side";

/** Its comparison has the older fingerprint first. */
export type ComparedSuggestion = Suggestion & { comparison: Comparison };

export function SuggestionEvidence({ older, newer, verdict, comparison }: ComparedSuggestion) {
  return (
    <>
      <Score verdict={verdict} />
      <SideBySide {...comparison} headings={[`Issue ${older.id}`, `Issue ${newer.id}`]} />
    </>
  );
}

export function SuggestionDetail({ slug, ...suggestion }: ComparedSuggestion & { slug: string }) {
  return (
    <>
      <div className="grid grid-cols-1 gap-x-6 gap-y-4 sm:grid-cols-2">
        {[suggestion.older, suggestion.newer].map((issue) => (
          <div key={issue.id} className="grid grid-cols-1 content-start gap-1.5">
            <p className="text-xs">
              <IssueLink slug={slug} id={issue.id} />
            </p>
            <h3 className="leading-snug font-semibold wrap-anywhere">
              <Pattern text={issue.title} />
            </h3>
            <IssueFacts slug={slug} issue={issue} />
          </div>
        ))}
      </div>
      <SuggestionEvidence {...suggestion} />
    </>
  );
}
