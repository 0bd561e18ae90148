import { z } from "zod";
import { allowedProject, type Scope } from "@/lib/auth/scope";
import { db } from "@/lib/db/client";
import { SEVERITIES } from "@/lib/grouping/severity";
import { STATUSES } from "@/lib/workflow/state";

const MOST_ISSUES = 2000;
const FINGERPRINTS_READ = 3;
const FRAME_CHARACTERS = 600;

const issueWordsSchema = z.object({
  id: z.number(),
  clusterId: z.number(),
  kind: z.enum(["error", "log"]),
  severity: z.enum(SEVERITIES),
  status: z.enum(STATUSES),
  service: z.string().nullable(),
  count: z.number(),
  isFixed: z.boolean(),
  title: z.string(),
  /** Its service, its frames and the note on its fix. */
  body: z.string(),
});
export type IssueWords = z.infer<typeof issueWordsSchema>;

/** The issues that were seen last, failures first, each with the words by which a person might describe it. */
export async function listIssueWords(scope: Scope): Promise<IssueWords[]> {
  const [{ issues }] = await db().$queryRaw<[{ issues: string }]>`
    SELECT coalesce(json_agg(found), '[]')::text AS issues FROM (
      SELECT i.id, i.cluster_id AS "clusterId", i.kind, i.severity, i.status, i.service, i.count, i.title, i.fix_note IS NOT NULL AS "isFixed",
        concat_ws(' ', i.service, array_to_string(i.places, ' '), i.fix_note, (
          SELECT string_agg(meaning || ' ' || left(frames, ${FRAME_CHARACTERS}::int), ' ')
          FROM (SELECT meaning, frames FROM fingerprints WHERE issue_id = i.id ORDER BY id LIMIT ${FINGERPRINTS_READ}) f
        )) AS body
      FROM (
        SELECT * FROM issues WHERE project_id = ${allowedProject(scope, "read")}
        ORDER BY severity = 'info', last_seen DESC, id LIMIT ${MOST_ISSUES}
      ) i
    ) found`;
  return z.array(issueWordsSchema).parse(JSON.parse(issues));
}
