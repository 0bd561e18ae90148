import { shorten } from "@/lib/text";
import { FEWEST_SHARED_WORDS, type Nameable, PLACE_CHARACTERS } from "./labels";

const MOST = 0.75;
const HALF = 0.5;
/** Each step away from the culprit makes a frame this much less telling. */
const DEPTH_DECAY = 0.95;
const GAP = "…";

export type Member = Nameable & { count: number };

function shareOf(members: Member[], holds: (member: Member) => boolean): number {
  const events = (issues: Member[]) => issues.reduce((sum, { count }) => sum + count, 0);
  return events(members.filter(holds)) / (events(members) || 1);
}

const bare = (word: string) => word.replace(/[:;,.]$/, "");
const wordsOf = (title: string) => title.split(" ").map(bare);

/**
 * The words of the exemplar's title that most of a cluster's events share: "Card declined for order <num>…", not the
 * one reason that the exemplar happens to give. Where they share too little to say anything, the whole title.
 */
export function sharedTitle(exemplarTitle: string, members: Member[]): string {
  const vocabulary = new Map(members.map((member) => [member, new Set(wordsOf(member.title))]));
  const words = exemplarTitle
    .split(" ")
    .map((word) => (shareOf(members, (member) => vocabulary.get(member)?.has(bare(word)) ?? false) >= MOST ? word : GAP));
  // A word alone between two gaps, such as "the", is shared by chance.
  const kept = words.map((word, index) => (words[index - 1] === GAP && (words[index + 1] ?? GAP) === GAP ? GAP : word));
  if (kept.filter((word) => word !== GAP).length < FEWEST_SHARED_WORDS) return exemplarTitle;
  return kept
    .filter((word, index) => word !== GAP || kept[index - 1] !== GAP)
    .join(" ")
    .replace(/[:;,.]? …$/, GAP);
}

const termsOf = ({ title, service, places }: Nameable) =>
  new Set([...wordsOf(title), ...places, ...(service ? [service] : [])]);

/** For each term, its inverse frequency among clusters, each given as its exemplar. */
export function rarityAmong(clusters: Nameable[]): (term: string) => number {
  const uses = new Map<string, number>();
  for (const cluster of clusters) for (const term of termsOf(cluster)) uses.set(term, (uses.get(term) ?? 0) + 1);
  return (term) => Math.log((clusters.length + 1) / ((uses.get(term) ?? 0) + 1));
}

export interface Contrast {
  /** The exemplars of other clusters with the same title. */
  namesakes: Nameable[];
  /** Among the project's clusters. */
  rarity: (term: string) => number;
}

/**
 * What a label adds to a title that has gaps or namesakes: the service or frame that best sets the cluster apart. This
 * is class-based TF-IDF: a term's share of the cluster's events, times its rarity among the other clusters.
 */
export function markOf(title: string, exemplar: Nameable, members: Member[], { namesakes, rarity }: Contrast): string {
  if (namesakes.length === 0 && !title.includes(GAP)) return "";
  const terms = new Map(members.map((member) => [member, termsOf(member)]));
  const rarityAmongNamesakes = rarityAmong(namesakes);
  const candidates = [
    ...(exemplar.service ? [{ term: exemplar.service, word: "of", depth: 0 }] : []),
    ...exemplar.places.map((term, depth) => ({ term, word: depth === 0 ? "in" : "via", depth })),
  ];
  const [best] = candidates
    .filter(({ term }) => !title.includes(term))
    .map(({ term, word, depth }) => {
      const share = shareOf(members, (member) => terms.get(member)?.has(term) ?? false);
      const apart = rarityAmongNamesakes(term);
      const helps = namesakes.length > 0 ? apart > 0 : share > HALF;
      const score = helps ? share * (apart + rarity(term) / 4) * DEPTH_DECAY ** depth : 0;
      return { text: `${word} ${shorten(term, PLACE_CHARACTERS)}`, score };
    })
    .sort((a, b) => b.score - a.score);
  return best && best.score > 0 ? best.text : "";
}

export const labelOf = (title: string, mark: string) => [title, mark].filter(Boolean).join(", ");
