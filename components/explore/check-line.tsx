import { CircleAlert } from "lucide-react";
import { Button } from "@/components/ui/button";
import { KeyHint } from "@/components/ui/key-hint";
import type { Checked } from "@/lib/plan/results";

/** The query's mistake, or else the columns that it will give. It keeps its height, so that nothing jumps while typing. */
export function CheckLine({ checked, error, fix }: { checked?: Checked; error: Error | null; fix: () => void }) {
  const message = checked?.mistake?.message ?? error?.message;
  const suggestion = checked?.mistake?.suggestion;
  return (
    <div className="flex min-h-8 shrink-0 flex-wrap items-center gap-x-3 px-4 text-xs">
      <p
        role="status"
        aria-label="Mistake"
        className="flex min-w-0 gap-2 py-1.5 wrap-anywhere text-error empty:absolute"
      >
        {message && (
          <>
            <CircleAlert className="mt-px size-3.5 shrink-0" /> {message}
          </>
        )}
      </p>
      {suggestion !== undefined && (
        <Button className="my-1 h-6! max-w-full px-2! text-xs!" aria-keyshortcuts="Control+. Meta+." onClick={fix}>
          Use <code className="truncate">{suggestion}</code> <KeyHint>Ctrl .</KeyHint>
        </Button>
      )}
      {!message && checked && (
        <p className="min-w-0 truncate text-muted">
          Gives {checked.columns.map(({ name, type }) => `${name} (${type})`).join(", ")}
        </p>
      )}
    </div>
  );
}
