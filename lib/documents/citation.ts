import type { Place } from "./document";

/** "Payments › Refunds › By hand, page 4", or "Incident call, DBA at 12:05". */
export function citationOf(title: string, { headings, page, speaker, time }: Place): string {
  const path = headings[0]?.toLowerCase() === title.toLowerCase() ? headings : [title, ...headings];
  const said = [speaker, time && `at ${time}`].filter(Boolean).join(" ");
  return [path.join(" › "), page && `page ${page}`, said].filter(Boolean).join(", ");
}
