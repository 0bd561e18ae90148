import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import type { GroupingRule } from "@/lib/grouping/rules-schema";
import { changesIn, type GroupingChanges, reachOf, type RuleReach, tryRules } from "@/lib/rules/preview-grouping";
import { getRules } from "./get-rules";
import { sampleForPreview } from "./preview-sample";

export interface GroupingPreview extends GroupingChanges {
  sample: { events: number; issues: number };
  rules: RuleReach[];
  /** By id, for each issue that is named. */
  issues: Record<number, { title: string; culprit?: string }>;
}

/**
 * What a draft would change, beside the saved rules, for events like the project's recent ones. Nothing is stored.
 * @param issueId An issue that the sample must hold.
 * @returns Null where neither has a rule.
 */
export async function previewGrouping(
  scope: Scope,
  draft: GroupingRule[],
  issueId?: number,
): Promise<GroupingPreview | null> {
  const projectId = allowedProject(scope, "admin");
  const { grouping: saved } = await getRules(scope);
  if (saved.length + draft.length === 0) return null;

  const sample = await sampleForPreview(scope, issueId);
  const trials = tryRules(saved, draft, sample);
  const hashes = new Set(trials.flatMap(({ before, after }) => [before.hash, after.hash]));
  const held = await db().$queryRaw<{ hash: string; issueId: number }[]>`
    SELECT found.* FROM unnest(${[...hashes]}::text[]) AS wanted, LATERAL (
      SELECT hash, issue_id AS "issueId" FROM fingerprints WHERE project_id = ${projectId} AND hash = wanted LIMIT 1
    ) found`;
  const changes = changesIn(trials, new Map(held.map(({ hash, issueId }) => [hash, issueId])));

  const { together, apart, moved, culprits } = changes;
  const named = [
    ...[...together, ...apart, ...moved].flatMap(({ issues }) => issues),
    ...[...together, ...moved].flatMap(({ into }) => into ?? []),
    ...culprits.map(({ issue }) => issue),
  ];
  const issues = await db().issue.findMany({
    where: { projectId, id: { in: [...new Set(named)] } },
    select: { id: true, title: true, places: true },
  });
  return {
    ...changes,
    sample: { events: sample.length, issues: new Set(sample.map(({ issueId }) => issueId)).size },
    rules: reachOf(draft, sample),
    issues: Object.fromEntries(issues.map(({ id, title, places }) => [id, { title, culprit: places[0] }])),
  };
}
