import { BookOpen, SearchX, X } from "lucide-react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import type { Match } from "@/lib/queries/search-errors";
import { ErrorList } from "./error-list";
import { MatchRow } from "./match-row";
import { type LinkTo, PaneHeading } from "./pane";

interface Props {
  query: string;
  by: "meaning" | "keyword";
  matches: Match[];
  selected?: string;
  linkTo: LinkTo;
  clearLink: string;
  knowledgeLink: string;
}

export function SearchResults({ query, by, matches, selected, linkTo, clearLink, knowledgeLink }: Props) {
  const runbooks = (
    <ButtonLink variant="quiet" href={knowledgeLink}>
      <BookOpen /> Search the runbooks
    </ButtonLink>
  );
  if (matches.length === 0) {
    return (
      <EmptyState
        icon={SearchX}
        title={`Nothing is close to “${query}”`}
        action={
          <div className="flex flex-wrap justify-center gap-2">
            <ButtonLink href={clearLink}>Clear the search</ButtonLink>
            {runbooks}
          </div>
        }
      >
        {by === "meaning"
          ? "Describe the failure in other words, or paste its message."
          : "Try words from the event's type, message or frames."}
      </EmptyState>
    );
  }
  return (
    <>
      <header className="flex items-start justify-between gap-3 border-b p-4">
        <h2 className="line-clamp-3 text-base leading-snug font-semibold wrap-anywhere">“{query}”</h2>
        <ButtonLink variant="quiet" href={clearLink} className="-my-0.5">
          <X /> Clear
        </ButtonLink>
      </header>
      <div className="flex border-b px-2 py-1">{runbooks}</div>
      <PaneHeading title={`Closest issues by ${by}`}>{matches.length}</PaneHeading>
      <ErrorList label="Search results">
        {matches.map((match) => (
          <MatchRow
            key={match.errorId}
            match={match}
            scored={by === "meaning"}
            href={linkTo({ error: match.errorId })}
            current={match.errorId === selected}
          />
        ))}
      </ErrorList>
    </>
  );
}
