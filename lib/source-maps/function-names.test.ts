import { expect, test } from "vitest";
import { functionsIn } from "./function-names";

test.for([
  ["a.js", "function pay() { HERE }", "pay"],
  ["a.js", "const pay = async () => HERE", "pay"],
  ["a.js", "function pay() { lines.map((line) => HERE) }", "<anonymous>"],
  ["a.js", "function pay() { lines.map((line) => 1); HERE }", "pay"],
  ["a.js", "function pay() {} HERE", undefined],
  ["a.js", "Cart.prototype.total = function () { HERE }", "Cart.prototype.total"],
  ["a.js", "const api = { pay() { HERE } }", "pay"],
  ["a.js", "class Cart { constructor() { HERE } }", "new Cart"],
  ["a.js", "const Cart = class { #total = () => HERE }", "Cart.#total"],
  ["a.jsx", "function Shop() { const pay = useCallback(() => HERE, []); return <b /> }", "pay"],
  ["a.ts", "@Component() class Cart<T> { @Memo() total(): number { return <number>HERE } }", "Cart.total"],
  ["a.js", "// @flow\nfunction pay(card: ?Card) { HERE }", "pay"],
  [
    "a.vue",
    '<template>\n<b @click="x > 1" />\n</template>\n<script setup lang="ts">\nfunction pay() { HERE }\n</script>',
    "pay",
  ],
])("%s: %s", ([file, source, name]) => {
  const before = source.slice(0, source.indexOf("HERE")).split("\n");
  expect(functionsIn(file, source)(before.length, before.at(-1).length)).toBe(name);
});

test("a source in another language has no finder", () => {
  expect(functionsIn("a.coffee", "pay = (card) ->\n  card.charge()")).toBeUndefined();
});
