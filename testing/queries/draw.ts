import fc from "fast-check";

/** Choices that fast-check makes, replays and shrinks. It shrinks towards the first option, so that is the simplest. */
export class Draw {
  #names = 0;

  constructor(private readonly generate: fc.GeneratorValue) {}

  integer(min: number, max: number): number {
    return this.generate(fc.integer, { min, max });
  }

  chance(percent: number): boolean {
    return this.integer(0, 99) >= 100 - percent;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)] as Item;
  }

  /** One that no other part of the query has. */
  name(prefix: string): string {
    return `${prefix}${++this.#names}`;
  }
}
