import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import type { Transaction } from "@/lib/db/client";
import { AppError, parseInput } from "@/lib/errors";
import { fingerprintPartsSchema, printFingerprint } from "@/lib/grouping/fingerprint";
import { LIMITS } from "@/lib/limits";
import { findIssue } from "@/lib/queries/get-issue";
import { shorten } from "@/lib/text";
import { openIssueBeside } from "./open-issue";
import { correct, type Corrected, idsOf, sideOf, snapshotOf } from "./record";

export const fingerprintNamesSchema = z.array(z.string().min(1)).min(1, "must name at least one").max(LIMITS.pageSize);

/** Whoever has lost its founder to the other side is led by the oldest of its line on its own. */
async function refound(tx: Transaction, issueId: number, moved: number[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE fingerprints f SET founder_id = line.oldest FROM (
      SELECT id, min(id) OVER (PARTITION BY founder_id, id = ANY(${moved}::int[])) AS oldest FROM fingerprints WHERE issue_id = ${issueId}
    ) line WHERE f.id = line.id AND f.founder_id <> line.oldest`;
}

/**
 * Moves fingerprints, with their events, to one new issue. Nothing but a person's merge joins the two again.
 * @param names Each a fingerprint's hash, or the fingerprint as it is printed.
 */
export async function splitIssue(scope: Scope, issueId: number, names: string[]): Promise<Corrected> {
  const wanted = new Set(parseInput(fingerprintNamesSchema, names));
  return correct(scope, "split", async (tx, projectId) => {
    const issue = await findIssue(tx, projectId, issueId);
    const held = await tx.fingerprint.findMany({
      where: { issueId: issue.id },
      select: { id: true, hash: true, parts: true },
      orderBy: { id: "asc" },
    });
    const known = held.map(({ id, hash, parts }) => ({
      id,
      names: [hash, printFingerprint(fingerprintPartsSchema.parse(parts))],
    }));
    const [unknown] = wanted.difference(new Set(known.flatMap((each) => each.names)));
    if (unknown !== undefined) {
      throw new AppError(
        "not_found",
        `Issue ${issue.id} has no fingerprint "${shorten(unknown, 80)}". List its fingerprints to see their hashes.`,
      );
    }
    const moved = idsOf(known.filter((each) => each.names.some((name) => wanted.has(name))));
    const [leadFingerprintId] = moved;
    if (leadFingerprintId === undefined || moved.length === held.length) {
      throw new AppError(
        "invalid_input",
        `That would leave nothing in issue ${issue.id}. Keep at least one fingerprint there, or divide its future events with a grouping rule.`,
      );
    }

    const before = await snapshotOf(tx, [issue]);
    await refound(tx, issue.id, moved);
    // Open, whatever the other is: this problem has not been looked at by itself.
    const targetId = await openIssueBeside(tx, issue.id, { leadFingerprintId });
    const left = new Set(before.flatMap(sideOf)).difference(new Set(moved));
    return { before, targetId, moved, sides: [[...left], moved] };
  });
}
