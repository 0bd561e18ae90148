/** Where an answer first says a thing, or -1. The demo's times count back from when it was loaded. */
export type Finder = (prose: string, loadedAt: Date) => number;

export interface Fact {
  /** What the report says is missing. */
  name: string;
  find: Finder;
}

export type Voice = "plain" | "terse" | "chatty" | "jargon" | "described" | "typo";

export interface Question {
  topic: string;
  voice: Voice;
  text: string;
  facts: Fact[];
  /** One right answer, for a reader and for the tests. Only the facts are scored. */
  known: string;
  /** It asks for raw lines, so tables and code count as the answer too. */
  wantsRaw?: true;
}

type Wordings = { plain: string; reworded: [Exclude<Voice, "plain">, string] };

/** Both wordings have the same facts, so a gap between their scores is down to the wording alone. */
export function inTwoVoices({ plain, reworded, ...shared }: Omit<Question, "voice" | "text"> & Wordings): Question[] {
  return [
    { ...shared, voice: "plain", text: plain },
    { ...shared, voice: reworded[0], text: reworded[1] },
  ];
}
