import type { Corrected } from "@/lib/actions/corrections/record";

export const CORRECTED_COLUMNS = {
  issue_id: "integer",
  title: "string",
  status: "string",
  severity: "string",
  count: "integer",
  fingerprints: "integer",
  correction_id: "integer",
} as const;

/** The issues that result from a correction, as the tools that make one answer. */
export function correctedRows({ correctionId, issues }: Corrected) {
  return { rows: issues.map((issue) => ({ ...issue, issue_id: issue.id, correction_id: correctionId })) };
}
