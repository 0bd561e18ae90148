import type { UIMessage } from "ai";
import { Notice } from "@/components/ui/notice";
import { metadataOf } from "@/lib/agent/metadata";
import { AnswerText } from "./answer-text";
import type { Citable } from "./citations";
import { ToolCall } from "./tool-call";

/** @param active Whether this answer is still being written. */
export function Message({
  message,
  slug,
  citable,
  active,
}: {
  message: UIMessage;
  slug: string;
  citable: Citable;
  active: boolean;
}) {
  if (message.role === "user") {
    return (
      <p className="max-h-72 max-w-[85%] justify-self-end overflow-y-auto rounded-xl bg-sunken px-3.5 py-2 wrap-anywhere whitespace-pre-wrap">
        {message.parts.map((part) => part.type === "text" && part.text)}
      </p>
    );
  }
  const { failure, stopped } = metadataOf(message);
  return (
    <article aria-label="Answer" className="grid grid-cols-1 gap-4 empty:hidden">
      {message.parts.map((part, index) => {
        if (part.type === "text") return <AnswerText key={index} text={part.text} slug={slug} citable={citable} />;
        return part.type === "dynamic-tool" && <ToolCall key={index} part={part} slug={slug} active={active} />;
      })}
      {stopped && <p className="text-[13px] text-muted">You stopped this answer.</p>}
      {failure && <Notice tone="error">{failure}</Notice>}
    </article>
  );
}
