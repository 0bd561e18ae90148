import { z } from "zod";
import type { Corrected } from "@/lib/actions/corrections/record";
import { IssueStatus } from "@/lib/db/generated/enums";
import { fingerprintPartsSchema, printFingerprint } from "@/lib/grouping/fingerprint";
import { SEVERITIES } from "@/lib/grouping/severity";
import type { IssueSummary } from "@/lib/queries/get-issue";
import type { FingerprintRow } from "@/lib/queries/list-fingerprints";

export const issueSchema = z.object({
  issue_id: z.int(),
  title: z.string(),
  status: z.enum(IssueStatus),
  severity: z.enum(SEVERITIES),
  count: z.int().describe("Events"),
  fingerprint_count: z.int(),
  first_seen: z.iso.datetime(),
  last_seen: z.iso.datetime(),
});

export function toIssue({
  id,
  title,
  status,
  severity,
  count,
  fingerprints,
  firstSeen,
  lastSeen,
}: IssueSummary): z.infer<typeof issueSchema> {
  const seen = { first_seen: firstSeen.toISOString(), last_seen: lastSeen.toISOString() };
  return { issue_id: id, title, status, severity, count, fingerprint_count: fingerprints, ...seen };
}

export const correctedSchema = z.object({
  correction_id: z.int().describe("For undoing it"),
  issues: z.array(issueSchema).describe("Those that result"),
});

export const toCorrected = ({ correctionId, issues }: Corrected) => ({
  correction_id: correctionId,
  issues: issues.map(toIssue),
});

export const fingerprintSchema = z.object({
  hash: z.string(),
  version: z.int().describe("Of the algorithm that made it"),
  fingerprint: z.string(),
  parts: fingerprintPartsSchema,
  count: z.int().describe("Events"),
  error_id: z.string().describe("Its first event"),
  reason: z.string().describe("Why it is in its issue"),
});

export function toFingerprint({
  hash,
  version,
  parts,
  count,
  firstEventId,
  reason,
}: FingerprintRow): z.infer<typeof fingerprintSchema> {
  return { hash, version, fingerprint: printFingerprint(parts), parts, count, error_id: firstEventId, reason };
}
