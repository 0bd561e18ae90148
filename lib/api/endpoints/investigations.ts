import { z } from "zod";
import { rowIdTextSchema } from "@/lib/db/client";
import { AppError } from "@/lib/errors";
import { getInvestigation, investigationSchema, startInvestigation } from "@/lib/investigation/investigations";
import { defineEndpoint } from "../endpoint";

const shared = {
  path: "/issues/{issue_id}/investigation",
  input: z.object({ issue_id: rowIdTextSchema }),
  output: investigationSchema,
};

export const investigationEndpoints = [
  defineEndpoint(
    {
      ...shared,
      method: "POST",
      summary: "Investigate an issue",
      description: "The report is made in the background. Ask for it until its status is done.",
      access: "write",
    },
    (scope, { issue_id }) => startInvestigation(scope, issue_id),
  ),
  defineEndpoint(
    { ...shared, method: "GET", summary: "Read an issue's latest report", access: "read" },
    async (scope, { issue_id }) => {
      const investigation = await getInvestigation(scope, issue_id);
      if (!investigation)
        throw new AppError("not_found", `Issue ${issue_id} has not been investigated. POST here to start.`);
      return investigation;
    },
  ),
];
