import { z } from "zod";
import { orNull } from "@/app/_lib/address";
import { wordsSchema } from "@/app/_lib/selection";
import type { Scope } from "@/lib/auth/scope";
import type { MemorySelection } from "@/lib/links";
import { compareEntries } from "@/lib/memory/compare";
import { MEMORY_KINDS } from "@/lib/memory/entry";
import { listEntries, listVersions, searchMemory } from "@/lib/memory/read";
import { queryOf } from "@/lib/passages/query";
import { countSchema, ignoring } from "@/lib/workflow/selection";

export const PER_PAGE = 50;
const MATCHES_SHOWN = 20;

export const selectionSchema = z.object({
  q: wordsSchema,
  kind: ignoring(z.enum(MEMORY_KINDS)),
  page: ignoring(countSchema),
  key: wordsSchema,
  edit: ignoring(z.literal("on")),
  from: ignoring(z.coerce.number().int()),
  to: ignoring(z.coerce.number().int()),
}) satisfies z.ZodType<MemorySelection>;
type Selection = z.infer<typeof selectionSchema>;

export async function loadEntries(scope: Scope, { q, kind, page = 1 }: Selection) {
  if (!q)
    return {
      ...(await listEntries(scope, { kind, limit: PER_PAGE, offset: (page - 1) * PER_PAGE })),
      query: undefined,
    };
  const query = await queryOf(scope, q);
  const entries = await searchMemory(scope, query, { kind, limit: MATCHES_SHOWN });
  return { entries, total: entries.length, query };
}

/** Unless two versions that are kept are named, the last change is shown. */
export async function loadEntry(scope: Scope, key: string, asked: Selection) {
  const versions = (await listVersions(scope, key).catch(orNull)) ?? [];
  const [entry, previous] = versions;
  if (!entry) return undefined;
  const kept = (wanted?: number) => versions.find(({ version }) => version === wanted);
  const [from, to] = [kept(asked.from) ?? previous, kept(asked.to) ?? entry];
  const comparison = previous && from ? compareEntries(from, to) : null;
  return { entry, versions, comparison };
}
