/** A correction that a page asks for. */
export type CorrectionRequest =
  | { kind: "merge"; issueIds: number[] }
  | { kind: "split"; issueId: number; hashes: string[] }
  | { kind: "accept" | "reject"; suggestionId: number }
  | { kind: "undo"; correctionId: number };

export type Outcome =
  | { error: string }
  | {
      kind: CorrectionRequest["kind"];
      correctionId: number;
      /** Those that result. */
      issues: { id: number; count: number }[];
    };

/** The correction that Undo would take back. */
export function undoableOf(outcome: Outcome | null): number | undefined {
  return outcome && "kind" in outcome && outcome.kind !== "undo" ? outcome.correctionId : undefined;
}
