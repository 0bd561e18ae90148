import { allowedProject, type Scope } from "@/lib/auth/scope";
import { join, type Sql, sql } from "@/lib/db/client";
import { allOf } from "@/lib/db/conditions";
import { isAppError } from "@/lib/errors";
import { KEYS, meant } from "@/lib/search/filters";
import { Mistake } from "@/lib/search/mistake";
import { type Leaf, parseQuery, type Query } from "@/lib/search/parse";
import { storable } from "@/lib/text";
import type { Range } from "@/lib/workflow/range";
import { findMember } from "../members";
import { LEAST_RELATED, searchErrors } from "../search-errors";
import type { Spike } from "../spikes";
import { listTagKeys, MOST_TAG_KEYS } from "../tags";
import { filterSql, type Setting, tagSql, textSql } from "./filter-sql";

const NEAREST = 30;
/** Scores mean little by themselves, so a match must be nearly as close as the closest. */
const WITHIN_OF_BEST = 0.12;
const NO_MODEL = "The embedding model is not ready, so words are matched by keyword only.";

export interface Context {
  /** What `is:new` and `is:spiking` look at. */
  range: Range;
  spikes: () => Promise<Map<number, Spike>>;
  byMeaning?: boolean;
  /** What the caller will ask of the issues besides, so that the nearest in meaning are sought among those. */
  among?: Sql[];
}

export const isNewIn = ({ since, until }: Range) => sql`(i.first_seen >= ${since} AND i.first_seen < ${until})`;

const isPlainWord = (part: Query): part is Leaf & { type: "text" } => part.type === "text" && !part.isQuoted;
const hasPlainWords = (part: Query): boolean => ("parts" in part ? part.parts.some(hasPlainWords) : isPlainWord(part));

/**
 * A search as SQL that is true for the matching issues aliased `i`, with what its reader should know.
 * @throws Mistake
 */
export async function compileQuery(scope: Scope, written: string, { range, spikes, byMeaning, among = [] }: Context) {
  const projectId = allowedProject(scope, "read");
  const query = storable(written);
  const notes = new Set<string>();
  /** The issues that are close in meaning, the closest first. */
  const nearest: number[] = [];
  let tagKeys: string[] = [];
  async function tagNamed(key: string) {
    if (tagKeys.length === 0) tagKeys = await listTagKeys(scope);
    return tagKeys.includes(key) ? key : tagKeys.find((known) => known.toLowerCase() === key.toLowerCase());
  }
  const setting: Setting = {
    projectId,
    tagNamed,
    isNew: isNewIn(range),
    spiking: async () => [...(await spikes()).keys()],
    memberId: async (who) => (await findMember(scope, who)).id,
  };

  async function tag(leaf: Leaf & { type: "tag" }): Promise<Sql> {
    const key = await tagNamed(leaf.key);
    if (key !== undefined || tagKeys.length === MOST_TAG_KEYS) return tagSql(projectId, key ?? leaf.key, leaf.value);
    const guess = meant(leaf.key, [...Object.keys(KEYS), ...tagKeys]);
    const place = { start: leaf.start, end: query.indexOf(":", leaf.start) + 1 };
    if (guess && guess !== leaf.key)
      throw new Mistake(query, place, `Did you mean ${guess}? To search for this as text, put it in quotes.`);
    notes.add(`No event has the tag "${leaf.key}", so ${leaf.key}:${leaf.value} was searched for as text.`);
    return textSql(projectId, `${leaf.key}:${leaf.value}`, true);
  }

  async function near(words: string, filters: Sql[]): Promise<Sql> {
    const { by, matches } = await searchErrors(scope, words, NEAREST, filters.length > 0 ? allOf(filters) : undefined);
    if (by === "keyword") notes.add(NO_MODEL);
    const least = Math.max(LEAST_RELATED, (matches[0]?.score ?? 0) - WITHIN_OF_BEST);
    const ids = matches.flatMap(({ issueId, score }) => (by === "meaning" && score >= least ? issueId : []));
    nearest.push(...ids);
    return sql`i.id = ANY(${ids}::int[])`;
  }

  async function each(parts: Query[], within?: Sql[]): Promise<Sql[]> {
    const compiled: Sql[] = [];
    for (const part of parts) compiled.push(await compile(part, within));
    return compiled;
  }

  /** @param within The filters around it. With these, even if there are none, its plain words match by meaning too. */
  async function compile(node: Query, within?: Sql[]): Promise<Sql> {
    switch (node.type) {
      case "text":
        // As an operator it would turn a pasted "NOT NULL constraint failed" round.
        if (node.text === "NOT" && !node.isQuoted)
          notes.add("NOT was searched for as a word. To leave something out, put - before it.");
        return textSql(projectId, node.text, node.isQuoted);
      case "tag":
        return tag(node);
      case "filter":
        return filterSql(node.filter, setting).catch((error: unknown) => {
          throw isAppError(error) ? new Mistake(query, node, error.message) : error;
        });
      case "not":
        // An issue without a service is not of the service that was ruled out.
        return sql`(${await compile(node.part)}) IS NOT TRUE`;
      case "or":
        return sql`(${join(await each(node.parts, within), " OR ")})`;
      case "and": {
        if (!within) return allOf(await each(node.parts));
        const words = node.parts.filter(isPlainWord);
        const own = await each(node.parts.filter((part) => !hasPlainWords(part)));
        const filters = [...within, ...own];
        const text = words.map((word) => word.text).join(" ");
        const widened = words.length > 0 ? [sql`(${allOf(await each(words))} OR ${await near(text, filters)})`] : [];
        const groups = node.parts.filter((part) => "parts" in part && hasPlainWords(part));
        return allOf([...widened, ...own, ...(await each(groups, filters))]);
      }
    }
  }

  const parsed = parseQuery(query);
  const byKeyword = await compile(parsed);
  return { byKeyword, matches: byMeaning ? await compile(parsed, among) : byKeyword, nearest, notes: [...notes] };
}
