import { DisjointSets } from "@/lib/clustering/disjoint-sets";
import { MINUTE_MS } from "@/lib/clock";

/** Each may begin this long after the one before, and all within three times that of the first. */
const GAP_MS = 5 * MINUTE_MS;

export interface Member {
  id: number;
  /** When it first appeared, came back or began to spike. Null for one that goes on as usual. */
  beganAt: Date | null;
}

export interface Incident<Issue> {
  /** Earliest first. */
  issues: Issue[];
  beganTogether: boolean;
  shareTraces: boolean;
}

const startOf = ({ beganAt }: Member) => beganAt?.getTime() ?? Number.MAX_SAFE_INTEGER;

function pairsInTime(issues: Member[]): [number, number][] {
  const pairs: [number, number][] = [];
  let run: { first: Member; last: Member } | undefined;
  for (const issue of issues.filter(({ beganAt }) => beganAt).sort((a, b) => startOf(a) - startOf(b))) {
    if (run && startOf(issue) - startOf(run.last) <= GAP_MS && startOf(issue) - startOf(run.first) <= 3 * GAP_MS) {
      pairs.push([run.first.id, issue.id]);
      run.last = issue;
    } else run = { first: issue, last: issue };
  }
  return pairs;
}

/**
 * Puts together the issues that began in the same few minutes or share traces. Each group stands where its first
 * member did in the list.
 */
export function groupIntoIncidents<Issue extends Member>(
  ranked: Issue[],
  traced: [number, number][],
): Incident<Issue>[] {
  const timed = pairsInTime(ranked);
  const sets = new DisjointSets(ranked.length);
  const placeOf = (id: number) => ranked.findIndex((issue) => issue.id === id);
  for (const [a, b] of [...timed, ...traced]) sets.join(placeOf(a), placeOf(b));
  return sets.group(ranked).map((issues) => {
    const touches = ([id]: [number, number]) => issues.some((issue) => issue.id === id);
    return {
      issues: issues.sort((a, b) => startOf(a) - startOf(b)),
      beganTogether: timed.some(touches),
      shareTraces: traced.some(touches),
    };
  });
}
