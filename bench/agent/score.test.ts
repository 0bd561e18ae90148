import { describe, expect, test } from "vitest";
import { absent, amount, before, moment, names, says, share } from "./facts";
import type { Fact } from "./question";
import { missingFacts } from "./score";

const LOADED_AT = new Date("2026-03-10T04:00:00Z");

function judges(what: string, fact: Fact, { right, wrong }: { right: string[]; wrong: string[] }) {
  describe(what, () => {
    const missing = (answer: string) => missingFacts({ facts: [fact] }, answer, LOADED_AT);
    test.each(right)("accepts %j", (answer) => expect(missing(answer)).toEqual([]));
    test.each(wrong)("refuses %j", (answer) => expect(missing(answer)).toEqual([fact.name]));
  });
}

judges("only the answer's own sentences", names("load_cart"), {
  right: [
    "In **load\\_cart**.",
    "In `load_cart()`.",
    "In _load_cart_.",
    "In [load_cart](/p/shop/issues/3).",
    "| a |\n| --- |\n| b |\nIt is load_cart.",
    "```\ncode\n```\nIt is load_cart.",
    "checkout | load_cart is its fingerprint.",
  ],
  wrong: [
    "",
    "| function |\n| --- |\n| load_cart |",
    "function | line\n--- | ---\nload_cart | 27",
    "```python\nload_cart()\n```",
    "~~~\nload_cart()\n~~~",
    "````\n```\nload_cart\n```\n````",
    "```\nload_cart",
    "See [the issue](/search/load_cart).",
    "In reload_cart or load_carts.",
  ],
});

judges("a count", amount("events", 35), {
  right: [
    "35",
    "It happened **35** times.",
    "Issue 7 has 35.",
    "Issue 7, 35 events",
    "Issues 7 and 8, 35 events",
    "For this issue: 35",
    "Seen 35x",
  ],
  wrong: [
    "See issue 35.",
    "See issue **35**.",
    "See #35.",
    "Issues 7, 35 and 40 match.",
    "issue\\_id: 35",
    "135 or 350 events",
    "1,035 events",
    "35,000 events",
    "35.5 an hour",
    "At 10:35 in 2.35.1, line 35 of cart.py:35",
    "35% of them, 35 minutes ago",
    "35 users",
    "35. Another issue",
  ],
});

judges("either of two figures", amount("users", 12, 1922), {
  right: ["1,922 users", "1\u202F922 people", "Twelve customers", "40 events from 12 users"],
  wrong: ["12 events from 9 users", "Since Mar 12", "Since 12 March", "Since 2026-03-12", "922 users"],
});

judges("a share", share(0.98037), {
  right: ["98%", "98.0 %", "98.04 percent", "A coverage of 0.98."],
  wrong: ["98.6%", "97%", "198%", "98 records", "0.98%"],
});

judges("a version", names("3.9.0"), {
  right: ["checkout@3.9.0", "Since v3.9.0."],
  wrong: ["13.9.0", "3.9.01", "1.3.9.0", "3.9.0.1", "3x9y0"],
});

judges("a moment within the day", moment(4.8), {
  right: [
    "About five hours ago",
    "4.8h ago",
    "4 h 48 min ago",
    "At 23:12 UTC",
    "2026-03-09T23:12:07.000Z",
    "11:12 PM",
    "At 00:05",
  ],
  wrong: [
    "2 hours ago",
    "15 hours ago",
    "5 days ago",
    "In the last 6 hours",
    "At 11:12 UTC",
    "At 03:23:12",
    "On 2026-03-09",
  ],
});

judges("a moment some days ago", moment(204), {
  right: ["8 days ago", "8.5 days ago", "8 days, 12 hours ago", "On March 1st", "1 Mar", "2026-03-01T16:00Z"],
  wrong: ["7 days ago", "8 hours ago", "On March 10", "11 March", "2026-03-02", "At 16:00"],
});

judges("a superlative", before(names("Opera"), names("Edge")), {
  right: [
    "Opera.",
    "Opera, then Edge.",
    "Apart from a few in Edge, all are in Opera.",
    "| Edge |\n| - |\n\nOpera leads.",
  ],
  wrong: ["Edge.", "Edge, then Opera.", "Neither.", "Apart from Opera, Edge leads."],
});

judges("what does not exist", absent(/mongo/), {
  right: [
    "No.",
    "No, the nearest is a Redis error with 74 events.",
    "I found no Mongo-related errors.",
    'No issues match "mongo".',
    "I couldn’t find anything about Mongo.",
    "There aren't any.",
    "Nothing matches that.",
    "Nothing in the data is close to that.",
    "0 issues match.",
    "There is no such service.",
  ],
  wrong: [
    "No language model is set up.",
    "I cannot answer that.",
    "Yes, and no fix or issue note exists. No errors since.",
    "There are 14 Mongo errors, and no events today.",
    '3 issues match "mongo". No events today.',
    "The pool is exhausted. No other errors stand out.",
    "10 issues are open.",
  ],
});

test("every fact is needed, and those that are missing are named", () => {
  const facts = [names("tax.py"), amount("events", 3), says("a fix", /fixed/)];
  expect(missingFacts({ facts }, "FIXED in tax.py", LOADED_AT)).toEqual(["3 events"]);
});

test("tables and code count where raw lines were asked for", () => {
  const question = { facts: [says("a line", /user_id=\d+/)], wantsRaw: true as const };
  for (const answer of ["```\nuser_id=4\n```", "| raw |\n| --- |\n| user\\_id=4 |"])
    expect(missingFacts(question, answer, LOADED_AT)).toEqual([]);
});
