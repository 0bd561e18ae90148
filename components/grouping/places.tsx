const PLACES_SHOWN = 4;

/** The culprit and its nearest callers, in one line. */
export const printPlaces = (places: string[]) => places.slice(0, PLACES_SHOWN).join(" ‹ ");

export function Places({ places }: { places: string[] }) {
  return <p className="font-mono text-[11px] wrap-anywhere text-muted empty:hidden">{printPlaces(places)}</p>;
}
