import { shorten } from "@/lib/text";

const PLACE_CHARACTERS = 60;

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

/** A cluster is named after its exemplar. Where several would share a name, each adds what sets it apart. */
export function labelsOf(exemplars: Nameable[]): string[] {
  const marks = marksOf(exemplars);
  return exemplars.map(({ title }, index) => [title, marks[index]].filter(Boolean).join(", "));
}

/** Names for the issues of one cluster, which often differ only in where they happen, so that comes first. */
export function namesWithinCluster(issues: Nameable[]): string[] {
  const marks = marksOf(issues);
  return issues.map(({ title }, index) => [marks[index], title].filter(Boolean).join(" · "));
}
