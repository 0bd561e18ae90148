import { useMutation } from "@tanstack/react-query";
import { LoaderCircle, MessageCircleQuestion, X } from "lucide-react";
import { useRef } from "react";
import { PageCommand } from "@/components/shell/commands";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { draftSchema } from "@/lib/plan/results";
import { ask } from "./api";
import { useExplore } from "./context";

/** A model writes a query into the editor. Only the user runs it. */
export function QuestionBox({ sql, onDraft }: { sql: string; onDraft: (sql: string) => void }) {
  const { slug, hasModelFor } = useExplore();
  const input = useRef<HTMLInputElement>(null);
  const draft = useMutation({
    mutationFn: (question: string) => ask(draftSchema, slug, "explore/draft", { question, sql: sql || undefined }),
    networkMode: "always",
  });
  const Icon = draft.isPending ? LoaderCircle : MessageCircleQuestion;
  if (!hasModelFor.questions)
    return (
      <p className="flex min-h-9 shrink-0 items-center gap-2 border-b px-4 py-1.5 text-[13px] text-muted">
        <Icon className="size-3.5 shrink-0" /> Asking in words is off, because no language model is set up.
      </p>
    );
  return (
    <form
      aria-label="Ask in words"
      className="shrink-0 border-b"
      onSubmit={(event) => {
        event.preventDefault();
        const question = input.current?.value.trim();
        if (question && !draft.isPending) draft.mutate(question, { onSuccess: ({ sql }) => onDraft(sql) });
      }}
    >
      <PageCommand name="Ask for a query in words" shortcut="a" run={() => input.current?.select()} />
      <div className="relative flex items-center gap-1 pr-3">
        <Icon
          className={`pointer-events-none absolute left-4 size-3.5 text-muted ${draft.isPending ? "animate-spin" : ""}`}
        />
        <input
          ref={input}
          aria-label="Question in words"
          aria-keyshortcuts="a"
          placeholder={
            sql ? "Ask in words, or say what to change" : "Ask in words: which release brought the most new errors?"
          }
          autoComplete="off"
          className="h-9 min-w-0 flex-1 pr-2 pl-10 text-[13px] text-ellipsis placeholder:text-muted"
        />
        <Button variant="quiet" type="submit" aria-disabled={draft.isPending}>
          Write the query
        </Button>
      </div>
      {(draft.error ?? (draft.data?.sql === sql && draft.data)) && (
        <div className="flex items-start gap-1 pr-3 pb-2 pl-4">
          <Notice tone={draft.error ? "error" : "info"}>
            {draft.error?.message ?? `A model wrote this, and it has not run. ${draft.data?.reading}`}
          </Notice>
          <Button variant="quiet" aria-label="Dismiss" className="mt-1" onClick={draft.reset}>
            <X />
          </Button>
        </div>
      )}
    </form>
  );
}
