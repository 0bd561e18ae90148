import type { Match } from "@/lib/queries/search-errors";
import { plural } from "@/lib/text";
import { ErrorRow } from "./error-row";

const PLACES_SHOWN = 4;

/** An issue that a search found. A keyword rank is no percentage, so it can be left out. */
export function MatchRow({
  match,
  scored = true,
  ...link
}: {
  match: Match;
  scored?: boolean;
  href: string;
  current?: boolean;
}) {
  return (
    <ErrorRow
      {...link}
      error={match}
      footer={match.places.slice(0, PLACES_SHOWN).join(" ‹ ")}
      aside={
        <>
          {plural(match.count, "event")}
          {scored && (
            <span className="ml-2 font-medium text-ink">{Math.max(0, Math.round(match.score * 100))}% alike</span>
          )}
        </>
      }
    />
  );
}
