import clsx from "clsx";
import { Check, CircleAlert, LoaderCircle, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import { KeyHint } from "./key-hint";

export const UNREACHABLE = { error: "The server did not answer, so this may not be saved. Reload the page to see." };

interface Props {
  pending: boolean;
  error?: string;
  /** Given where there is something to take back. */
  undo?: () => void;
  dismiss: () => void;
  /** What was done. */
  children?: ReactNode;
}

/** Its live region is there before it has anything to say, or a screen reader would miss the first outcome. */
export function OutcomeBar({ pending, error, undo, dismiss, children }: Props) {
  const Icon = pending ? LoaderCircle : error ? CircleAlert : Check;
  const shown = Boolean(pending || error || children);
  return (
    <div className={clsx(shown && "flex min-h-10 items-center gap-2 border-t bg-sunken py-1 pr-2 pl-4 text-[13px]")}>
      {shown && (
        <Icon className={clsx("size-3.5 shrink-0", pending ? "animate-spin" : error ? "text-error" : "text-accent")} />
      )}
      <p role="status" aria-label="Outcome" className="min-w-0 wrap-anywhere">
        {pending ? "Saving" : error ? <span className="text-error">{error}</span> : children}
      </p>
      {!pending && undo && (
        <Button aria-keyshortcuts="u" onClick={undo}>
          Undo <KeyHint>u</KeyHint>
        </Button>
      )}
      {!pending && shown && (
        <Button variant="quiet" aria-label="Dismiss" onClick={dismiss} className="ml-auto">
          <X />
        </Button>
      )}
    </div>
  );
}
