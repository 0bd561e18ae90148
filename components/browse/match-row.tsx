import { printPlaces } from "@/components/grouping/places";
import type { Match } from "@/lib/queries/search-errors";
import { plural } from "@/lib/text";
import { ErrorRow } from "./error-row";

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
      footer={printPlaces(match.places)}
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
