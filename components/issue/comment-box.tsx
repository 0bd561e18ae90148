"use client";

import { useEffect, useRef } from "react";
import { PageCommand } from "@/components/shell/commands";
import { SubmitButton, useForm } from "@/components/ui/form";
import { KeyHint } from "@/components/ui/key-hint";
import { LIMITS } from "@/lib/limits";

export function CommentBox() {
  const box = useRef<HTMLTextAreaElement>(null);
  const { value, pending } = useForm();
  // Only once it is saved, so that a failure loses no text.
  useEffect(() => {
    if (value && !pending) box.current?.form?.reset();
  }, [value, pending]);
  return (
    <>
      <PageCommand name="Comment" shortcut="c" run={() => box.current?.focus()} />
      <textarea
        ref={box}
        name="note"
        aria-label="Comment"
        placeholder="What have you found?"
        rows={2}
        required
        readOnly={pending}
        maxLength={LIMITS.noteCharacters}
        onKeyDown={({ key, ctrlKey, metaKey, currentTarget }) => {
          const isSending = key === "Enter" && (ctrlKey || metaKey) && !pending;
          if (isSending) currentTarget.form?.requestSubmit();
          if (isSending || key === "Escape") currentTarget.blur();
        }}
        className="control h-auto! px-2.5 py-1.5"
      />
      <SubmitButton variant="secondary" aria-keyshortcuts="Control+Enter" className="justify-self-end">
        Comment <KeyHint>Ctrl Enter</KeyHint>
      </SubmitButton>
    </>
  );
}
