import { sourceOf } from "@/lib/workflow/release-order";
import { LIMITS } from "@/lib/limits";
import { isUnbounded, OTHER_VALUES, RELEASE, tagsOf } from "@/lib/search/tags";
import { momentOf, type Placed } from "./insert-events";

interface Row {
  issue: number;
  fingerprint: number;
  key: string;
  value: string;
  /** For a release. */
  source?: string;
  /** How many values of the tag an issue may have. The rest are counted as one. */
  most?: number;
  count: number;
  first: Date;
  last: Date;
}

/** How often each fingerprint of a batch has each value of a tag. */
export function tagCountsOf(events: Placed[], receivedAt: Date): Row[] {
  const byTag = new Map<string, Map<string, Row>>();
  for (const { keyed, fingerprint } of events) {
    const at = momentOf(keyed.event, receivedAt);
    for (const [key, given] of tagsOf(keyed.event)) {
      const source = key === RELEASE ? sourceOf(keyed.event) : undefined;
      const name = `${fingerprint.id} ${key} ${source}`;
      const values = byTag.get(name) ?? new Map<string, Row>();
      byTag.set(name, values);
      // A request id differs in every event, and the database would turn most of them away anyway.
      const hasRoom = values.size < 2 * LIMITS.valuesPerTag || values.has(given) || isUnbounded(key);
      const value = hasRoom ? given : OTHER_VALUES;
      const row = values.get(value);
      if (row)
        Object.assign(row, {
          count: row.count + 1,
          first: at < row.first ? at : row.first,
          last: at > row.last ? at : row.last,
        });
      else
        values.set(value, {
          issue: fingerprint.issueId,
          fingerprint: fingerprint.id,
          key,
          value,
          source,
          most: isUnbounded(key) ? undefined : LIMITS.valuesPerTag,
          count: 1,
          first: at,
          last: at,
        });
    }
  }
  return [...byTag.values()].flatMap((values) => [...values.values()]);
}
