import { CopyButton } from "./copy-button";

/** @param shown What to show in place of `code`, for a secret. */
export function CodeBlock({ code, what, shown = code }: { code: string; what: string; shown?: string }) {
  return (
    <div className="flex min-w-0 items-start rounded-md border bg-canvas p-1 max-sm:flex-col sm:gap-2">
      <pre
        role="group"
        aria-label={what}
        className="min-w-0 flex-1 px-2 py-1 text-xs leading-5 wrap-anywhere whitespace-pre-wrap"
      >
        {shown}
      </pre>
      <CopyButton text={code} what={what} />
    </div>
  );
}
