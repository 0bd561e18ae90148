import { z } from "zod";
import { AppError } from "@/lib/errors";
import { readTime } from "@/lib/formats/time/moment";
import { MEMORY_KINDS } from "@/lib/memory/entry";
import { getEntry, listEntries, searchMemory } from "@/lib/memory/read";
import { versionSchema } from "@/lib/memory/write";
import { lineSchema } from "@/lib/passages/prose";
import { queryOf } from "@/lib/passages/query";
import { offsetArgument, textArgument, timeArgument } from "../arguments";
import { cappedLimit, defineTool } from "../define-tool";
import { ENTRY_COLUMNS, entryRow } from "./entry-columns";

export const recallTool = defineTool({
  name: "recall",
  description:
    "Read the team's memory: one key, the entries closest to a query by meaning and words, or with neither the latest. " +
    "A key that is not there gives no row.",
  input: {
    key: lineSchema.optional(),
    query: textArgument.optional(),
    version: versionSchema.optional().describe("With key"),
    as_of: timeArgument.optional().describe("As it was then: ISO 8601, or a span back such as 1h"),
    kind: z.enum(MEMORY_KINDS).optional(),
    prefix: lineSchema.optional().describe("Only keys that start with this"),
    limit: cappedLimit(10, 200),
    offset: offsetArgument,
  },
  columns: { ...ENTRY_COLUMNS, score: "float" },
  async run(scope, { query: words, version, as_of, ...given }) {
    if (version !== undefined) {
      if (!given.key || as_of) throw new AppError("invalid_input", "version: goes with a key, and not with as_of");
      return { rows: [entryRow(await getEntry(scope, given.key, version))] };
    }
    const filter = { ...given, asOf: as_of ? readTime(as_of) : undefined };
    if (words && !given.key) {
      const query = await queryOf(scope, words);
      const found = await searchMemory(scope, query, filter);
      return { rows: found.map((entry) => ({ ...entryRow(entry), score: entry.score })), note: query.note };
    }
    const { entries, total } = await listEntries(scope, filter);
    const none = as_of ? "No version from then is kept." : "Nothing is remembered there.";
    return { rows: entries.map(entryRow), total, note: total === 0 ? none : undefined };
  },
});
