import { hash } from "node:crypto";
import { mergeIssues } from "@/lib/actions/corrections/merge";
import { splitIssue } from "@/lib/actions/corrections/split";
import { acceptSuggestion, rejectSuggestion } from "@/lib/actions/corrections/suggestions";
import type { Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { ingest } from "@/lib/ingest/ingest";
import { learnWeights } from "@/lib/pipeline/learn-weights";
import { listSuggestions } from "@/lib/queries/list-suggestions";
import type { Trace } from "./labelled-traces";
import { newProject } from "./replay";
import { bCubed } from "./score";

/** By label, so that no bug is both taught and scored. */
const isTaught = ({ label }: Trace) => hash("sha1", label) < "8";

async function store(scope: Scope, traces: Trace[]) {
  const { stored } = await ingest(
    scope,
    traces.map(({ event }) => event),
  );
  return stored.map((fingerprint, index) => ({ ...fingerprint, label: traces[index]?.label }));
}

/** Does what a person who knew the labels would: splits wrong joins, answers suggestions, and merges what is left. */
async function correctByLabels(scope: Scope, traces: Trace[]) {
  const firsts = (await store(scope, traces)).toReversed();
  const labelOf = new Map(firsts.map(({ id, label }) => [id, label]));
  const fingerprints = async () => {
    const where = { projectId: scope.projectId };
    const rows = await db().fingerprint.findMany({
      where,
      select: { id: true, hash: true, issueId: true },
      orderBy: { id: "asc" },
    });
    return rows.map((row) => ({ ...row, label: labelOf.get(row.id) }));
  };
  const made = { splits: 0, accepted: 0, rejected: 0, merges: 0 };

  for (const [issueId, held] of Map.groupBy(await fingerprints(), ({ issueId }) => issueId)) {
    for (const strangers of [...Map.groupBy(held, ({ label }) => label).values()].slice(1)) {
      await splitIssue(
        scope,
        issueId,
        strangers.map(({ hash }) => hash),
      );
      made.splits++;
    }
  }
  const next = async () => (await listSuggestions(scope, { limit: 1 })).suggestions[0];
  for (let suggestion = await next(); suggestion; suggestion = await next()) {
    const same = labelOf.get(suggestion.id) === labelOf.get(suggestion.otherFingerprintId);
    await (same ? acceptSuggestion : rejectSuggestion)(scope, suggestion.id);
    made[same ? "accepted" : "rejected"]++;
  }
  for (const duplicates of Map.groupBy(await fingerprints(), ({ label }) => label).values()) {
    const issueIds = [...new Set(duplicates.map(({ issueId }) => issueId))];
    if (issueIds.length < 2) continue;
    await mergeIssues(scope, issueIds);
    made.merges++;
  }
  return made;
}

async function teachAndScore(taught: Trace[], rest: Trace[]) {
  const [plain, corrected] = [await newProject(), await newProject()];
  await store(plain, taught);
  const made = await correctByLabels(corrected, taught);
  const { pairs, before, after, weights } = await learnWeights(corrected);
  const scoreIn = async (scope: Scope) => {
    const placed = await store(scope, rest);
    return bCubed(
      placed.map(({ label }) => label),
      placed.map(({ issueId }) => issueId),
    );
  };
  return { ...made, pairs, before, after, weights, plain: await scoreIn(plain), corrected: await scoreIn(corrected) };
}

/** Each half of the labels is replayed as corrections in turn, and the other half is scored with and without them. */
export async function replayCorrections(traces: Trace[]) {
  const [first, second] = [traces.filter(isTaught), traces.filter((trace) => !isTaught(trace))];
  return [await teachAndScore(first, second), await teachAndScore(second, first)];
}
