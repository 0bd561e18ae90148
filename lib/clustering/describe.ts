import { shorten } from "@/lib/text";
import { FEWEST_SHARED_WORDS, type Nameable, PLACE_CHARACTERS } from "./labels";

const MOST = 0.75;
const HALF = 0.5;
/** Each step away from the culprit makes a frame this much less telling. */
const DEPTH_DECAY = 0.95;
/** Rarity in the project mostly decides between terms that namesakes do not. */
const PROJECT_WEIGHT = 0.25;
const GAP = "…";
const GAPS = /…(?: …)*/g;
const SHORT_WORD = /^\p{L}{1,16}$/u;
/** A title that has been cut to fewer words than this says too little by itself. */
const TELLING_WORDS = 5;

export type Member = Nameable & { count: number };

function shareOf(members: Member[], holds: (member: Member) => boolean): number {
  const events = (issues: Member[]) => issues.reduce((sum, { count }) => sum + count, 0);
  return events(members.filter(holds)) / (events(members) || 1);
}

const bare = (word: string) => word.replace(/[:;,.]$/, "");
const wordsOf = (title: string) => title.split(" ").map(bare);

/** "GET|POST", where most titles are alike but for one of two words in this place. */
function eitherWord(words: string[], position: number, members: Member[]): string | undefined {
  const frameOf = (title: string[]) => title.with(position, GAP).join(" ");
  const fillingOf = ({ title }: Member) => {
    const own = title.split(" ");
    return own.length === words.length && frameOf(own) === frameOf(words) ? own[position] : undefined;
  };
  const fillings = [...new Set(members.flatMap((member) => fillingOf(member) ?? []))].sort();
  const share = shareOf(members, (member) => fillingOf(member) !== undefined);
  return fillings.length === 2 && share >= MOST && fillings.every((word) => SHORT_WORD.test(word))
    ? fillings.join("|")
    : undefined;
}

/**
 * The words of the exemplar's title that most of a cluster's events share: "Card declined for order <num>…", not the
 * one reason that the exemplar happens to give. Where they share too little to say anything, the whole title.
 */
export function sharedTitle(exemplarTitle: string, members: Member[]): string {
  const vocabulary = new Map(members.map((member) => [member, new Set(wordsOf(member.title))]));
  const isShared = (word: string) =>
    shareOf(members, (member) => vocabulary.get(member)?.has(bare(word)) ?? false) >= MOST;
  const words = exemplarTitle
    .split(" ")
    .map((word, position, all) => (isShared(word) ? word : (eitherWord(all, position, members) ?? GAP)));
  if (!words.includes(GAP)) return words.join(" ");

  // One gap in the middle still reads as a sentence, and a word or two after it are shared by chance.
  const [start = [], rest = []] = words
    .join(" ")
    .split(GAPS)
    .map((run) => run.split(" ").filter(Boolean));
  const kept = rest.length >= FEWEST_SHARED_WORDS ? [...start, GAP, ...rest] : start;
  if (start.length === 0 || kept.length < FEWEST_SHARED_WORDS) return exemplarTitle;
  const isWhole = kept !== start && words.join(" ").replace(GAPS, GAP) === kept.join(" ");
  return isWhole ? kept.join(" ") : bare(kept.join(" ")) + GAP;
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
 * The service or frame that best sets a cluster apart, by class-based TF-IDF: a term's share of the cluster's events,
 * times its rarity among the other clusters, and above all among those of the same title.
 */
function bestTerm(title: string, exemplar: Nameable, members: Member[], { namesakes, rarity }: Contrast): string {
  const terms = new Map(members.map((member) => [member, termsOf(member)]));
  const rarityAmongNamesakes = rarityAmong(namesakes);
  const candidates = [
    ...(exemplar.service ? [{ term: exemplar.service, word: "of", depth: 0 }] : []),
    ...exemplar.places.map((term, depth) => ({ term, word: depth === 0 ? "in" : "via", depth })),
  ];
  const [best] = candidates
    // A frame's name may be followed by its file.
    .filter(({ term }) => !wordsOf(title.replaceAll(GAP, "")).includes(term.split(" ")[0] ?? ""))
    .map(({ term, word, depth }) => {
      const share = shareOf(members, (member) => terms.get(member)?.has(term) ?? false);
      const apart = rarityAmongNamesakes(term);
      const helps = namesakes.length > 0 ? apart > 0 : share > HALF;
      const score = helps ? share * (apart + rarity(term) * PROJECT_WEIGHT) * DEPTH_DECAY ** depth : 0;
      return { text: `${word} ${shorten(term, PLACE_CHARACTERS)}`, score };
    })
    .sort((a, b) => b.score - a.score);
  return best && best.score > 0 ? best.text : "";
}

/** What a label adds to a title that other clusters have too, that says little, or that few of its own events have. */
export function markOf(title: string, exemplar: Nameable, members: Member[], contrast: Contrast): string {
  const term = () => bestTerm(title, exemplar, members, contrast);
  const isBorrowed = title === exemplar.title && shareOf(members, (member) => member.title.includes(title)) < HALF;
  if (isBorrowed) return `and others ${term()}`.trim();
  const saysLittle = title !== exemplar.title && title.split(" ").length < TELLING_WORDS && title.includes(GAP);
  return saysLittle || contrast.namesakes.length > 0 ? term() : "";
}

export const labelOf = (title: string, mark: string) => [title, mark].filter(Boolean).join(", ");
