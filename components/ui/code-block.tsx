import { CopyButton } from "./copy-button";

/** @param shown What to show in place of `code`, for a secret. */
export function CodeBlock({ code, what, shown = code }: { code: string; what: string; shown?: string }) {
  return (
    <div className="flex min-w-0 items-start gap-2 rounded-md border bg-canvas p-1">
      <pre
        tabIndex={0}
        role="group"
        aria-label={what}
        className="min-w-0 flex-1 overflow-x-auto px-2 py-1 text-xs leading-5"
      >
        {shown}
      </pre>
      <CopyButton text={code} what={what} />
    </div>
  );
}
