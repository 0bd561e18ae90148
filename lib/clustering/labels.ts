import { shorten } from "@/lib/text";

export const PLACE_CHARACTERS = 60;
export const FEWEST_SHARED_WORDS = 3;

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
