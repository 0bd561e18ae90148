import { rowIdSchema } from "@/lib/db/client";
import { getCluster } from "@/lib/queries/get-cluster";
import { listAssignments } from "@/lib/queries/list-assignments";
import { NOISE } from "@/lib/queries/noise";
import { oneLine, shorten } from "@/lib/text";
import { cappedLimit, defineTool } from "./define-tool";

const RAW_CHARACTERS = 500;

export const assignmentsForCluster = defineTool({
  name: "assignments_for_cluster",
  description: `List a cluster's newest events, each with its issue, its fingerprint and the first ${RAW_CHARACTERS} characters of its original. An event_id is an error_id for suggest_fix.`,
  input: {
    cluster_id: rowIdSchema.describe("From list_clusters, or -1 for the errors that are in no cluster"),
    limit: cappedLimit(10, 200),
  },
  columns: {
    event_id: "string",
    issue_id: "integer",
    timestamp: "timestamp",
    message: "string",
    fingerprint: "string",
    raw: "string",
  },
  async run(scope, { cluster_id, limit }) {
    const clusterId = cluster_id === NOISE ? NOISE : (await getCluster(scope, cluster_id)).clusterId;
    // Reads more than it shows, since much of an indented original is blank.
    const { assignments, total } = await listAssignments(scope, {
      clusterId,
      limit,
      rawCharacters: RAW_CHARACTERS * 4,
    });
    return {
      total,
      rows: assignments.map(({ errorId, issueId, timestamp, message, fingerprint, raw }) => ({
        event_id: errorId,
        issue_id: issueId,
        timestamp,
        message,
        fingerprint,
        raw: shorten(oneLine(raw), RAW_CHARACTERS),
      })),
    };
  },
});
