import { ArrowUp, Square } from "lucide-react";
import { type Ref, useState } from "react";
import { Button } from "@/components/ui/button";
import { LIMITS } from "@/lib/limits";

interface Props {
  ref: Ref<HTMLTextAreaElement>;
  draft: string;
  busy: boolean;
  onAsk: (question: string) => void;
  onStop: () => void;
}

export function Composer({ ref, draft, busy, onAsk, onStop }: Props) {
  const [text, setText] = useState(draft);
  function send() {
    if (busy || !text.trim()) return;
    onAsk(text);
    setText("");
  }
  return (
    <div className="mx-auto w-full max-w-4xl px-4 pb-4">
      <div className="flex items-end gap-2 rounded-xl border border-line-strong p-2 shadow-xs focus-within:border-accent">
        <textarea
          ref={ref}
          autoFocus
          rows={1}
          value={text}
          maxLength={LIMITS.questionCharacters}
          aria-label="Question"
          placeholder="Ask a question, or paste a stack trace"
          className="field-sizing-content max-h-48 min-w-0 flex-1 resize-none p-2 outline-none placeholder:text-muted"
          onChange={({ target }) => setText(target.value)}
          onKeyDown={(event) => {
            if (event.key === "Escape" && busy) {
              event.preventDefault();
              onStop();
            }
            if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing) return;
            event.preventDefault();
            send();
          }}
        />
        {busy ? (
          <Button variant="primary" onClick={onStop}>
            <Square className="fill-current" /> Stop
          </Button>
        ) : (
          <Button variant="primary" disabled={!text.trim()} onClick={send}>
            <ArrowUp /> Send
          </Button>
        )}
      </div>
    </div>
  );
}
