"use client";

import { LoaderCircle } from "lucide-react";
import { useMemo, useState, useTransition } from "react";
import { Button } from "@/components/ui/button";
import type { GroupingPreview as Grouping } from "@/lib/queries/preview-grouping";
import type { RulesPreview } from "@/lib/queries/preview-rules";
import type { Draft, DraftRow } from "@/lib/rules/draft";
import { GroupingFields } from "./grouping-fields";
import { GroupingPreview } from "./grouping-preview";
import { PASTED_CHARACTERS } from "./pasted";
import { PreviewPanel } from "./preview-panel";
import { RuleFields } from "./rule-fields";
import { blankRow } from "./rule-list";
import { type RulesAnswer, UNREACHABLE, usePreview } from "./use-preview";

const BESIDE = "lg:sticky lg:top-4 lg:*:max-h-[calc(100dvh-9rem)] lg:*:overflow-y-auto";

interface Props {
  slug: string;
  stored: Draft;
  /** A line to start the preview with. */
  sample?: string;
  /** A grouping rule to start with. */
  starter?: DraftRow;
  preview: (draft: Draft, pasted: string) => Promise<RulesAnswer<RulesPreview>>;
  previewGrouping: (rows: DraftRow[]) => Promise<RulesAnswer<Grouping | null>>;
  save: (draft: Draft) => Promise<RulesAnswer>;
}

export function RulesEditor({ slug, stored, sample = "", starter, preview, previewGrouping, save }: Props) {
  const [first] = useState(() =>
    sample || stored.templates.length === 0
      ? { ...stored, templates: [...stored.templates, blankRow("templates")] }
      : stored,
  );
  const [draft, setDraft] = useState(starter ? { ...first, grouping: [...first.grouping, starter] } : first);
  const [pasted, setPasted] = useState(sample.slice(0, PASTED_CHARACTERS));
  const [attempt, setAttempt] = useState<RulesAnswer & { draft: Draft }>();
  const [isSaving, startSaving] = useTransition();
  const typed = useMemo(() => ({ draft, pasted }), [draft, pasted]);
  const previewed = usePreview((input) => preview(input.draft, input.pasted), typed);
  // A save changes what the rows are compared with.
  const compared = useMemo(() => ({ rows: draft.grouping, stored }), [draft.grouping, stored]);
  const grouping = usePreview(({ rows }) => previewGrouping(rows), compared);

  // What a save answered holds only until the next change.
  const outcome = attempt?.draft === draft ? attempt : undefined;
  const refusal = outcome?.faults ? "Not saved: correct the marked fields." : outcome?.error;
  const state = outcome ? "Saved. The rules apply to what arrives from now on." : draft !== first && "Unsaved changes";
  const faults = outcome?.faults ?? previewed.faults ?? {};

  return (
    <form
      className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2"
      onSubmit={(event) => {
        event.preventDefault();
        startSaving(async () => setAttempt({ draft, ...(await save(draft).catch(() => UNREACHABLE)) }));
      }}
    >
      <div className="grid grid-cols-1 items-start gap-5 max-lg:-order-3 lg:col-span-2 lg:grid-cols-2">
        <GroupingFields
          rows={draft.grouping}
          faults={faults}
          isStarted={Boolean(starter)}
          onChange={(rows) => setDraft({ ...draft, grouping: rows })}
        />
        <div className={BESIDE}>
          <GroupingPreview slug={slug} {...grouping} />
        </div>
      </div>
      {/* In one column, the preview comes straight after the templates. */}
      <div className="grid grid-cols-1 gap-5 max-lg:contents max-lg:*:first:-order-2">
        <RuleFields draft={draft} faults={faults} onChange={(change) => setDraft({ ...draft, ...change })} />
      </div>
      <div className={`max-lg:-order-1 ${BESIDE}`}>
        <PreviewPanel {...previewed} pasted={pasted} onPaste={setPasted} />
      </div>
      <div className="sticky bottom-0 -mx-4 flex items-center gap-3 border-t bg-canvas px-4 py-3 text-[13px] lg:col-span-2">
        <Button variant="primary" type="submit" disabled={isSaving}>
          {isSaving && <LoaderCircle className="animate-spin" />} Save rules
        </Button>
        <p role="status" className={refusal ? "text-error" : "text-muted"}>
          {refusal ?? state}
        </p>
      </div>
    </form>
  );
}
