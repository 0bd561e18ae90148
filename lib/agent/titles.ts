import { z } from "zod";
import type { Scope } from "@/lib/auth/scope";
import { getIssue } from "@/lib/queries/get-issue";

const namedSchema = z.object({ issue_id: z.int().optional(), issue_ids: z.array(z.int()).optional() }).catch({});

/** The issues that a tool's arguments name, in words: nobody should approve a change to a bare number. */
export async function titlesOf(scope: Scope, input: unknown): Promise<string | undefined> {
  const { issue_id, issue_ids = issue_id === undefined ? [] : [issue_id] } = namedSchema.parse(input);
  const lines: string[] = [];
  for (const id of issue_ids) {
    const issue = await getIssue(scope, id).catch(() => undefined);
    lines.push(`Issue ${id}: ${issue ? `${issue.title} (${issue.status})` : "not found"}`);
  }
  return lines.join("\n") || undefined;
}
