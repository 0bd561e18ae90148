import { shorten } from "@/lib/text";

const PLACE_CHARACTERS = 60;
const FEWEST_SHARED_WORDS = 3;
const MOST = 0.75;

export interface Nameable {
  title: string;
  service: string | null;
  places: string[];
}

/** For each issue, the service or frame that fewest others of its title share. Empty where its title is enough. */
function marksOf(issues: Nameable[]): string[] {
  const uses = new Map<string, number>();
  const candidates = issues.map(({ title, service, places }) => {
    const frames = places.map((place, depth) => `${depth === 0 ? "in" : "via"} ${shorten(place, PLACE_CHARACTERS)}`);
    return ["", ...(service ? [`of ${service}`] : []), ...new Set(frames)].map((mark) => ({
      mark,
      key: `${title}\n${mark}`,
    }));
  });
  for (const { key } of candidates.flat()) uses.set(key, (uses.get(key) ?? 0) + 1);
  const usesOf = ({ key }: { key: string }) => uses.get(key) ?? 0;
  return candidates.map((marks) => marks.reduce((best, mark) => (usesOf(mark) < usesOf(best) ? mark : best)).mark);
}

/**
 * The start of the exemplar's title that most of a cluster's events share: "Card declined for order <num>…", not
 * the one reason that the exemplar happens to give. Where they share too little to say anything, the whole title.
 */
export function sharedTitle(exemplarTitle: string, members: { title: string; count: number }[]): string {
  const events = (issues: typeof members) => issues.reduce((sum, { count }) => sum + count, 0);
  const words = exemplarTitle.split(" ");
  for (let length = words.length; length >= FEWEST_SHARED_WORDS; length--) {
    const start = words.slice(0, length).join(" ");
    const sharing = members.filter(({ title }) => `${title} `.startsWith(`${start} `));
    if (events(sharing) >= events(members) * MOST)
      return length === words.length ? start : `${start.replace(/[:;,.]$/, "")}…`;
  }
  return exemplarTitle;
}

/** Where several clusters have one title, each adds what sets its exemplar apart. */
export function labelsOf(exemplars: Nameable[]): string[] {
  const marks = marksOf(exemplars);
  return exemplars.map(({ title }, index) => [title, marks[index]].filter(Boolean).join(", "));
}

/** Names for the issues of one cluster. Their titles are much alike, so each begins with what sets it apart. */
export function namesWithinCluster(issues: Nameable[]): string[] {
  const marks = marksOf(issues);
  const titles = issues.map(({ title }) => title.split(" "));
  const shared = titles[0]?.findIndex((word, position) => titles.some((words) => words[position] !== word)) ?? -1;
  return titles.map((words, index) => {
    const title =
      shared >= FEWEST_SHARED_WORDS && words.length > shared ? `…${words.slice(shared).join(" ")}` : words.join(" ");
    return [marks[index], title].filter(Boolean).join(" · ");
  });
}
