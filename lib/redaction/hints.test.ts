import fc from "fast-check";
import { expect, it } from "vitest";
import { createHintScanner } from "./hints";

it("finds the lists that a plain search finds", () => {
  const unit = fc.constantFrom(..."aAb07é ");
  const lists = fc.array(fc.array(fc.string({ unit, minLength: 1, maxLength: 4 }), { maxLength: 3 }), { maxLength: 6 });
  const fold = (text: string) => text.toLowerCase().replaceAll("7", "0");
  fc.assert(
    fc.property(lists, fc.string({ unit, maxLength: 30 }), (lists, text) => {
      const holds = (hint: string) => fold(text).includes(fold(hint));
      const expected = lists.reduce((bits, hints, list) => bits | (Number(hints.some(holds)) << list), 0);
      const scanner = createHintScanner(lists);
      expect(scanner.listsIn(text)).toBe(expected);
      expect(scanner.nextEnd(text, 0) > 0).toBe(expected > 0);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
