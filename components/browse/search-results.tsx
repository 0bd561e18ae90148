import { SearchX, X } from "lucide-react";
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
}

export function SearchResults({ query, by, matches, selected, linkTo, clearLink }: Props) {
  if (matches.length === 0) {
    return (
      <EmptyState
        icon={SearchX}
        title={`Nothing is close to “${query}”`}
        action={<ButtonLink href={clearLink}>Clear the search</ButtonLink>}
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
