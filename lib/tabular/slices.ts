import type { Value } from "@/lib/plan/types";
import { storableJson } from "@/lib/text";

/** The embedded database stores this much in a few milliseconds, during which ingest waits. */
const [SLICE_ROWS, SLICE_CHARACTERS] = [500, 128 * 1024];

/** The rows as lists in JSON, a statement's worth to each. */
export function* slicesOf(rows: Value[][]): Generator<string> {
  let [slice, size]: [string[], number] = [[], 0];
  for (const [index, row] of rows.entries()) {
    const json = storableJson(row);
    size += json.length;
    if (slice.push(json) < SLICE_ROWS && size < SLICE_CHARACTERS && index < rows.length - 1) continue;
    yield `[${slice.join()}]`;
    [slice, size] = [[], 0];
  }
}
