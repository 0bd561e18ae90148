import type { Change } from "@/lib/actions/workflow/change";

export type TriageRequest = { issueIds: number[]; change: Change } | { undo: number[] };

export type TriageOutcome = { error: string } | { told: string; activityIds: number[] };
