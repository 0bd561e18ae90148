import type { ReactNode } from "react";
import { PaneHeading } from "@/components/browse/pane";
import { CorrectButton } from "./corrections";
import { Fold } from "@/components/ui/fold";
import { OtherIssue } from "./other-issue";
import { type ComparedSuggestion, SuggestionEvidence } from "./suggestion-detail";

interface Props {
  slug: string;
  issueId: number;
  suggestions: ComparedSuggestion[];
  pager: ReactNode;
}

export function IssueSuggestions({ slug, issueId, suggestions, pager }: Props) {
  return (
    <section aria-label="Suggestions" className="border-b">
      <PaneHeading title="Suggestions">{pager}</PaneHeading>
      <ol className="divide-y">
        {suggestions.map((suggestion) => {
          const { id: suggestionId, older, newer, verdict } = suggestion;
          const other = older.id === issueId ? newer : older;
          const actions = (
            <>
              <CorrectButton
                request={{ kind: "reject", suggestionId }}
                aria-label={`Keep apart from issue ${other.id}`}
              >
                Keep apart
              </CorrectButton>
              <CorrectButton request={{ kind: "accept", suggestionId }} aria-label={`Merge with issue ${other.id}`}>
                Merge
              </CorrectButton>
            </>
          );
          return (
            <OtherIssue
              key={suggestionId}
              slug={slug}
              issue={other}
              note={`score ${verdict.score.toFixed(2)}`}
              actions={actions}
            >
              <Fold summary="Compare">
                <SuggestionEvidence {...suggestion} />
              </Fold>
            </OtherIssue>
          );
        })}
      </ol>
      {suggestions.length === 0 && <p className="px-4 py-3 text-[13px] text-muted">None is open for this issue.</p>}
    </section>
  );
}
