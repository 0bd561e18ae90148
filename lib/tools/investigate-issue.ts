import { rowIdSchema } from "@/lib/db/client";
import { findFacts } from "@/lib/investigation/facts";
import { getInvestigation } from "@/lib/investigation/investigations";
import { defineTool } from "./define-tool";

export const investigateIssue = defineTool({
  name: "investigate_issue",
  description:
    'Everything around one issue in one call, for "why?": what fails, since when and which release, who is affected, ' +
    "the logs and issues that came with it, leads to the cause, and what is uncertain. It stores nothing.",
  input: { issue_id: rowIdSchema },
  columns: { section: "string", detail: "string", issue_id: "integer", error_id: "string" },
  async run(scope, { issue_id }) {
    const facts = await findFacts(scope, issue_id);
    const stored = await getInvestigation(scope, issue_id);
    const concluded = stored?.report?.prose?.likely_cause;
    return {
      note: concluded && `A model's report of ${stored.started_at} concluded: ${concluded}`,
      rows: facts.map(({ text, code, ...fact }) => ({ ...fact, detail: code ? `${text}\n${code}` : text })),
    };
  },
});
