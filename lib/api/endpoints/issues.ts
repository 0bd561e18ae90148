import { z } from "zod";
import { rowIdTextSchema } from "@/lib/db/client";
import { CorrectionKind } from "@/lib/db/generated/enums";
import { ROLE_EXPLANATIONS } from "@/lib/grouping/frames/judge";
import { verdictSchema } from "@/lib/grouping/similarity/evidence";
import { explainEvent } from "@/lib/queries/explain-event";
import { getError } from "@/lib/queries/get-error";
import { getIssue } from "@/lib/queries/get-issue";
import { describeCorrection, listCorrections } from "@/lib/queries/list-corrections";
import { listFingerprints } from "@/lib/queries/list-fingerprints";
import { defineEndpoint } from "../endpoint";
import { limitParameter } from "./errors";
import { fingerprintSchema, issueSchema, toFingerprint, toIssue } from "./grouping-schemas";

export const getIssueEndpoint = defineEndpoint(
  {
    method: "GET",
    path: "/issues/{issue_id}",
    summary: "Read one issue, with its fingerprints and its corrections",
    description: "The id of an issue that has joined another answers with that other.",
    access: "read",
    input: z.object({ issue_id: rowIdTextSchema, limit: limitParameter.default(100) }),
    output: issueSchema.extend({
      fingerprints: z.array(fingerprintSchema).describe("Most events first"),
      corrections: z
        .array(
          z.object({
            correction_id: z.int(),
            kind: z.enum(CorrectionKind),
            description: z.string(),
            by: z.string().nullable(),
            timestamp: z.iso.datetime(),
            undone: z.boolean(),
          }),
        )
        .describe("Newest first"),
    }),
    failures: { 404: "The project has no such issue" },
  },
  async (scope, { issue_id, limit }) => {
    const issue = await getIssue(scope, issue_id);
    const wanted = { issueId: issue.id, limit };
    return {
      ...toIssue(issue),
      fingerprints: (await listFingerprints(scope, wanted)).map(toFingerprint),
      corrections: (await listCorrections(scope, wanted)).map((row) => ({
        correction_id: row.id,
        kind: row.kind,
        description: describeCorrection(row),
        by: row.by,
        timestamp: row.createdAt.toISOString(),
        undone: row.undoneAt !== null,
      })),
    };
  },
);

const frameSchema = z.object({ key: z.string(), counts: z.boolean(), role: z.enum(Object.keys(ROLE_EXPLANATIONS)) });
const alignedFrameSchema = z
  .object({ name: z.string().optional(), library: z.string().optional(), weight: z.number() })
  .nullable();

export const explainErrorEndpoint = defineEndpoint(
  {
    method: "GET",
    path: "/errors/{error_id}/grouping",
    summary: "Explain why an event is in its issue",
    access: "read",
    input: z.object({ error_id: z.string() }),
    output: z.object({
      issue_id: z.int(),
      fingerprint: fingerprintSchema,
      rule: z.string().nullable().describe("The rule that set its fingerprint"),
      exceptions: z
        .array(z.object({ type: z.string(), frames: z.array(frameSchema) }))
        .describe("The most telling first"),
      similarity: verdictSchema
        .extend({
          error_id: z.string().describe("The first event of the fingerprint that it joined"),
          stacks: z
            .array(z.object({ ours: alignedFrameSchema, theirs: alignedFrameSchema }))
            .describe("A row with both is a match"),
        })
        .nullable(),
    }),
    failures: { 404: "The project has no such event" },
  },
  async (scope, { error_id }) => {
    const event = await getError(scope, error_id);
    const { fingerprint, rule = null, exceptions, similarity } = await explainEvent(scope, event);
    return {
      issue_id: event.issueId,
      fingerprint: toFingerprint(fingerprint),
      rule,
      exceptions: exceptions.map(({ type, frames }) => ({
        type,
        frames: frames.map((frame) => frameSchema.parse(frame)),
      })),
      similarity: similarity
        ? {
            ...similarity.verdict,
            error_id: similarity.theirs.firstEventId,
            stacks: similarity.rows.map(([ours = null, theirs = null]) => ({
              ours: alignedFrameSchema.parse(ours),
              theirs: alignedFrameSchema.parse(theirs),
            })),
          }
        : null,
    };
  },
);
