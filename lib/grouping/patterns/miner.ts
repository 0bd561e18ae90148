import { LIMITS } from "@/lib/limits";
import { detached } from "@/lib/text";
import { foldValues, maskValues } from "../mask";
import { type Pattern, PatternIndex } from "./pattern-index";
import { SLOT, TEXT, textOf, type Token, tokensOf } from "./tokens";
import { widen } from "./widen";

/** Takes the lines that would need a new pattern once there are too many. */
export const OVERFLOW = { id: 0, text: "(other lines: too many patterns)" };

/** Ordinary lines may fill only this share of the patterns, so that a new failure still gets one of its own. */
const ORDINARY_SHARE = 0.8;
const REMEMBERED_CHARACTERS = 4_000_000;

/** A pattern that is new or wider, or that another has taken in. */
export interface PatternChange {
  id: number;
  text: string;
  mergedInto?: number;
  /** It is neither widened nor taken in. */
  pinned?: boolean;
}

/**
 * Finds the patterns of a stream of messages. Its whole state is its patterns, and each message is dealt with as it
 * comes, so the result is the same however the stream is cut into batches or moved between processes.
 */
export class PatternMiner {
  private readonly index = new PatternIndex();
  private readonly byId = new Map<number, Pattern>();
  private readonly mergedInto = new Map<number, number>();
  private readonly pinned = new Set<number>();
  private readonly changed = new Set<number>();
  /** By masked message. Nearly every line of a log is answered from here. */
  private readonly remembered = new Map<string, number>();
  private rememberedCharacters = 0;

  private lastId = 0;

  constructor(private readonly mostPatterns: number = LIMITS.logPatterns) {}

  /** Takes over what another miner has learned. */
  apply(changes: PatternChange[]): void {
    for (const { id, text, mergedInto, pinned } of changes) {
      this.drop(id);
      this.pinned[pinned ? "add" : "delete"](id);
      if (mergedInto === undefined) this.keep(id, tokensOf(text));
      else this.mergedInto.set(id, mergedInto);
      this.lastId = Math.max(this.lastId, id);
    }
    if (changes.length > 0) this.forget();
  }

  /** The id of the message's pattern. Later messages may merge it into another: see `resolve`. */
  add(message: string, grave = false): number {
    return this.lookUp(message, (tokens) => this.learn(tokens, grave));
  }

  /** The same without learning: undefined where no pattern fits the message as it is. */
  find(message: string): number | undefined {
    return this.lookUp(message, () => undefined);
  }

  private lookUp<Else extends number | undefined>(message: string, orElse: (tokens: Token[]) => Else): number | Else {
    const masked = maskValues(message);
    const known = this.remembered.get(masked);
    if (known !== undefined) return known;

    const own = detached(masked);
    const tokens = tokensOf(foldValues(own).replaceAll(SLOT, "<value>").replaceAll(TEXT, "<value>"));
    const id = this.index.covering(tokens)?.id ?? orElse(tokens);
    if ((this.rememberedCharacters += own.length + 50) > REMEMBERED_CHARACTERS) this.forget();
    if (id !== undefined && id !== OVERFLOW.id) this.remembered.set(own, id);
    return id;
  }

  resolve(id: number): number {
    const next = this.mergedInto.get(id);
    return next === undefined ? id : this.resolve(next);
  }

  textOf(id: number): string {
    return this.byId.get(this.resolve(id))?.text ?? OVERFLOW.text;
  }

  /** What has changed since the last call. */
  takeChanges(): PatternChange[] {
    const changes = [...this.changed].map((id) => ({
      id,
      text: this.textOf(id),
      mergedInto: this.mergedInto.has(id) ? this.resolve(id) : undefined,
    }));
    this.changed.clear();
    return changes;
  }

  private learn(first: Token[], grave: boolean): number {
    if (this.index.size >= this.mostPatterns * (grave ? 1 : ORDINARY_SHARE)) return OVERFLOW.id;
    let tokens = first;
    const dropped = new Map<number, string>();
    const widened = () =>
      widen(
        tokens,
        this.index.near(tokens).filter(({ id }) => !this.pinned.has(id)),
      );
    for (let wider = widened(); wider; wider = widened()) {
      tokens = wider.tokens;
      for (const { id, text } of wider.covered) {
        this.drop(id);
        dropped.set(id, text);
      }
    }

    // The oldest keeps its id.
    const [id = ++this.lastId, ...others] = [...dropped.keys()].sort((a, b) => a - b);
    this.keep(id, tokens);
    // A message may lead to a pattern that is already there, by alignment where it did not by matching.
    if (others.length === 0 && dropped.get(id) === textOf(tokens)) return id;
    for (const other of others) this.mergedInto.set(other, id);
    for (const touched of [id, ...others]) this.changed.add(touched);
    if (dropped.size > 0) this.forget();
    return id;
  }

  private keep(id: number, tokens: Token[]): void {
    const pattern = { id, text: textOf(tokens), tokens, votes: 0, votedIn: 0 };
    this.byId.set(id, pattern);
    this.index.add(pattern);
  }

  private drop(id: number): void {
    const pattern = this.byId.get(id);
    if (pattern) this.index.remove(pattern);
    this.byId.delete(id);
  }

  private forget(): void {
    this.remembered.clear();
    this.rememberedCharacters = 0;
  }
}
