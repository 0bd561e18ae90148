import { match } from "./match";
import { isWild, isWording, type Token } from "./tokens";

export interface Pattern {
  id: number;
  text: string;
  tokens: Token[];
  /** The words that it shares with the search numbered `votedIn`. */
  votes: number;
  votedIn: number;
}

const RAREST_WORDS = 6;
const NEIGHBOURS = 64;

/** Each word once. A pattern without any is filed under the empty word. */
function wordsOf(tokens: Token[]): string[] {
  const words = new Set(tokens.filter(isWording).map(({ bare }) => bare));
  return words.size > 0 ? [...words] : [""];
}

/** "on: true" and "on:true" are one pattern. */
const keyOf = (tokens: Token[]) => tokens.map(({ bare }) => bare).join(" ");
const longestWordOf = (tokens: Token[]) => wordsOf(tokens).reduce((a, b) => (b.length > a.length ? b : a));
const constantsIn = ({ tokens }: Pattern) => tokens.filter((token) => !isWild(token)).length;

class Postings extends Map<string, Set<Pattern>> {
  file(word: string, pattern: Pattern): void {
    this.set(word, (this.get(word) ?? new Set()).add(pattern));
  }

  unfile(word: string, pattern: Pattern): void {
    const patterns = this.get(word);
    if (patterns?.delete(pattern) && patterns.size === 0) this.delete(word);
  }
}

/** Finds patterns by their words. No answer depends on the order in which they were added. */
export class PatternIndex {
  private readonly byText = new Map<string, Pattern>();
  private readonly byWord = new Postings();
  private readonly wildByLongestWord = new Postings();

  private searches = 0;

  get size(): number {
    return this.byText.size;
  }

  add(pattern: Pattern): void {
    this.byText.set(keyOf(pattern.tokens), pattern);
    for (const word of wordsOf(pattern.tokens)) this.byWord.file(word, pattern);
    if (pattern.tokens.some(isWild)) this.wildByLongestWord.file(longestWordOf(pattern.tokens), pattern);
  }

  remove(pattern: Pattern): void {
    const key = keyOf(pattern.tokens);
    if (this.byText.get(key) === pattern) this.byText.delete(key);
    for (const word of wordsOf(pattern.tokens)) this.byWord.unfile(word, pattern);
    this.wildByLongestWord.unfile(longestWordOf(pattern.tokens), pattern);
  }

  /** The most exact pattern that covers these tokens. */
  covering(tokens: Token[]): Pattern | undefined {
    return (
      this.byText.get(keyOf(tokens)) ??
      wordsOf(tokens)
        .flatMap((word) => [...(this.wildByLongestWord.get(word) ?? [])])
        .filter((pattern) => match(pattern.tokens, tokens))
        .sort((a, b) => constantsIn(b) - constantsIn(a) || a.id - b.id)[0]
    );
  }

  /** The patterns that share most of these tokens' rarest words, the nearest first. */
  near(tokens: Token[]): Pattern[] {
    const rarest = wordsOf(tokens)
      .flatMap((word) => this.byWord.get(word) ?? [])
      .sort((a, b) => a.size - b.size)
      .slice(0, RAREST_WORDS);
    const needed = Math.ceil(rarest.length / 2);
    const near: Pattern[] = [];
    const search = ++this.searches;
    // Counted on the patterns themselves: in a log of free text this is the inner loop, and a Map is far slower.
    for (const patterns of rarest) {
      for (const pattern of patterns) {
        pattern.votes = pattern.votedIn === search ? pattern.votes + 1 : 1;
        pattern.votedIn = search;
        if (pattern.votes === needed) near.push(pattern);
      }
    }
    const apart = (pattern: Pattern) => Math.abs(pattern.tokens.length - tokens.length);
    return near.sort((a, b) => b.votes - a.votes || apart(a) - apart(b) || a.id - b.id).slice(0, NEIGHBOURS);
  }
}
