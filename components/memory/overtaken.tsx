import { Notice } from "@/components/ui/notice";
import type { Entry } from "@/lib/memory/entry";

/** What happened to an entry while it was being edited. Its form is not sent until the user has agreed to replace that. */
export function Overtaken({ by }: { by?: Entry }) {
  return (
    <div className="grid grid-cols-1 gap-2 text-[13px]">
      <Notice tone="warn">
        {by
          ? `While you were editing, ${by.author} wrote version ${by.version}:`
          : "While you were editing, this entry was forgotten, or it expired."}
      </Notice>
      {by && (
        <blockquote className="border-l-2 pl-3 leading-relaxed wrap-anywhere whitespace-pre-wrap">
          {by.content}
        </blockquote>
      )}
      <label className="flex items-center gap-2 font-medium">
        <input type="checkbox" required className="accent-accent" />
        {by ? `Replace version ${by.version} with what I typed` : "Remember it again"}
      </label>
    </div>
  );
}
