import clsx from "clsx";
import { Section } from "@/components/ui/document";
import type { RulesPreview } from "@/lib/queries/preview-rules";
import { PASTED_CHARACTERS } from "./pasted";
import { PreviewNotices } from "./preview-notices";
import { PreviewRecords } from "./preview-records";
import type { RulesAnswer } from "./use-preview";

type Props = RulesAnswer<RulesPreview> & { pasted: string; onPaste: (text: string) => void };

export function PreviewPanel({ preview, faults, error, pasted, onPaste }: Props) {
  return (
    <Section title="Preview" lead="What these rules make of a line, as you type. Nothing here is stored.">
      <textarea
        aria-label="Lines to try"
        placeholder="Paste lines to try"
        rows={3}
        maxLength={PASTED_CHARACTERS}
        spellCheck={false}
        value={pasted}
        onChange={({ target }) => onPaste(target.value)}
        className="w-full rounded-md border border-line-strong bg-surface p-2 font-mono text-xs leading-5 [font-variant-ligatures:none] placeholder:text-muted"
      />
      <PreviewNotices faults={faults} error={error} />
      {preview && (
        <div className={clsx("grid grid-cols-1 gap-4", (faults ?? error) && "opacity-50")}>
          <PreviewRecords title="Your lines" records={preview.pasted} />
          <PreviewRecords title="Recent unparsed lines" records={preview.unparsed} />
          {preview.unparsed.length === 0 && (
            <p className="text-[13px] text-muted">This project has no unparsed lines.</p>
          )}
        </div>
      )}
    </Section>
  );
}
