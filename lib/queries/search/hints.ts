import type { Scope } from "@/lib/auth/scope";
import { type Leaf, parseQuery, type Query } from "@/lib/search/parse";
import { listKnownValues } from "../tags";

const VALUES_NAMED = 6;
const WITH_KNOWN_VALUES = ["service", "environment", "release", "first_release"];

const leavesOf = (node: Query): Leaf[] =>
  "parts" in node ? node.parts.flatMap(leavesOf) : "part" in node ? [] : [node];

/** For a search that found nothing: which of its terms name a value that no event has, and what there is instead. */
export async function hintsFor(scope: Scope, query: string): Promise<string[]> {
  const hints: string[] = [];
  for (const leaf of leavesOf(parseQuery(query))) {
    if (leaf.type === "text" && !leaf.isQuoted && leaf.text === "or")
      hints.push('"or" was searched for as a word. For either side, write OR.');
    const term =
      leaf.type === "tag" ? leaf : leaf.type === "filter" && WITH_KNOWN_VALUES.includes(leaf.filter.key) && leaf.filter;
    if (!term || !("value" in term) || term.value.includes("*")) continue;
    const like = await listKnownValues(scope, term.key, term.value);
    const wanted = term.value.toLowerCase();
    if (like.some((value) => value.toLowerCase() === wanted || value.toLowerCase().endsWith(`@${wanted}`))) continue;
    const known = like.length > 0 ? like : await listKnownValues(scope, term.key);
    if (known.length > 0)
      hints.push(`No ${term.key} is "${term.value}". Try one like ${known.slice(0, VALUES_NAMED).join(", ")}.`);
  }
  return hints;
}
