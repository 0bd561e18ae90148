import { z } from "zod";
import { listFindings } from "@/lib/board/findings";
import { rowIdSchema } from "@/lib/db/client";
import { lineSchema } from "@/lib/passages/prose";
import { queryOf } from "@/lib/passages/query";
import { offsetArgument, textArgument } from "../arguments";
import { cappedLimit, defineTool } from "../define-tool";
import { FINDING_COLUMNS, findingRow } from "./board-columns";

export const listFindingsTool = defineTool({
  name: "list_findings",
  description:
    "What agents have found out, the latest first or the closest to a query. Read this before you investigate.",
  input: {
    query: textArgument.optional(),
    topic: lineSchema.optional(),
    agent: lineSchema.optional(),
    task_id: rowIdSchema.optional(),
    issue_id: rowIdSchema.optional(),
    verified: z.boolean().optional().describe("By a person"),
    limit: cappedLimit(20, 200),
    offset: offsetArgument,
  },
  columns: { ...FINDING_COLUMNS, score: "float" },
  async run(scope, { query: words, task_id: taskId, issue_id: issueId, verified: isVerified, ...filter }) {
    const query = words ? await queryOf(scope, words) : undefined;
    const { findings, total } = await listFindings(scope, { ...filter, query, taskId, issueId, isVerified });
    return {
      rows: findings.map((finding) => ({ ...findingRow(finding), score: finding.score })),
      total,
      note: query?.note,
    };
  },
});
