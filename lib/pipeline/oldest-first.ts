import { type Sql, sql } from "@/lib/db/client";

// SQL to put after FROM and before LIMIT. With a plain `=` the planner may walk the whole table by id in the hope of an
// early match. With ANY, only the index on both columns gives this order, and coalesce hides other indexes.

export const issuesIn = (clusterId: Sql, condition = sql`true`) =>
  sql`issues WHERE cluster_id = ANY(ARRAY[${clusterId}]) AND coalesce(${condition}, false) ORDER BY cluster_id, id`;

export const fingerprintsOf = (issueId: Sql) =>
  sql`fingerprints WHERE issue_id = ANY(ARRAY[${issueId}]) ORDER BY issue_id, id`;
