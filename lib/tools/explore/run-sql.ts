import { DIALECT } from "@/lib/explore/dialect";
import { sqlArgument } from "@/lib/explore/query";
import { runQuery } from "@/lib/explore/run";
import { defineOpenTool } from "../define-tool";
import { runArguments } from "./arguments";

export const runSqlTool = defineOpenTool({
  name: "run_sql",
  description:
    "Answer what no other tool does, by a query over events(event_id, issue_id, timestamp, kind, severity, service, message, …), " +
    `issues(issue_id, title, status, count, …) and the other tables of describe_tables. It only reads. ${DIALECT}`,
  input: { sql: sqlArgument, ...runArguments },
  run: runQuery,
});
