import { z } from "zod";
import { rowIdSchema } from "@/lib/db/client";
import { getCluster } from "@/lib/queries/get-cluster";
import { listAssignments } from "@/lib/queries/list-assignments";
import { NOISE } from "@/lib/queries/noise";
import { formatCount, plural, shorten } from "@/lib/text";
import { cappedLimit, defineTool } from "./define-tool";

const RAW_CHARACTERS = { usual: 2000, most: 20_000 };

export const assignmentsForCluster = defineTool({
  name: "assignments_for_cluster",
  description:
    "List a cluster's newest events, each with its issue, its fingerprint and, in `raw`, its original: a log " +
    "record's lines as they were written, or an error report on one line. Secrets are masked. An event_id is an " +
    "error_id for suggest_fix.",
  input: {
    cluster_id: rowIdSchema.describe("From list_clusters, or -1 for the events that are in no cluster"),
    limit: cappedLimit(10, 200),
    raw_characters: z
      .int()
      .min(0)
      .max(RAW_CHARACTERS.most)
      .default(RAW_CHARACTERS.usual)
      .describe("Where to cut each original; 0 leaves them out"),
  },
  columns: {
    event_id: "string",
    issue_id: "integer",
    timestamp: "timestamp",
    message: "string",
    fingerprint: "string",
    raw: "string",
  },
  async run(scope, { cluster_id, limit, raw_characters: cap }) {
    const clusterId = cluster_id === NOISE ? NOISE : (await getCluster(scope, cluster_id)).clusterId;
    // One character more shows whether there is more.
    const { assignments, total } = await listAssignments(scope, { clusterId, limit, rawCharacters: cap && cap + 1 });
    const cut = assignments.filter(({ raw }) => raw.length > cap).length;
    return {
      total,
      note: cut > 0 ? `Cut at ${formatCount(cap)} characters: ${plural(cut, "original")}.` : undefined,
      rows: assignments.map(({ errorId, issueId, raw, ...event }) => ({
        ...event,
        event_id: errorId,
        issue_id: issueId,
        raw: cap > 0 ? shorten(raw, cap) : null,
      })),
    };
  },
});
