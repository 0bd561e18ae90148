import type { UIMessage } from "ai";
import { Notice } from "@/components/ui/notice";
import { metadataOf } from "@/lib/agent/metadata";
import { describeUsage } from "@/lib/models/usage";
import { AnswerText } from "./answer-text";
import { Approval, type Decide } from "./approval";
import type { Citable } from "./citations";
import { RecalledList } from "./recalled";
import { ToolCall } from "./tool-call";

interface Props {
  message: UIMessage;
  slug: string;
  citable: Citable;
  /** Whether this answer is still being written. */
  active: boolean;
  /** Only the last answer's changes can still be approved. */
  decide?: Decide;
}

export function Message({ message, slug, citable, active, decide }: Props) {
  if (message.role === "user") {
    return (
      <p className="max-h-72 max-w-[85%] justify-self-end overflow-y-auto rounded-xl bg-sunken px-3.5 py-2 wrap-anywhere whitespace-pre-wrap">
        {message.parts.map((part) => part.type === "text" && part.text)}
      </p>
    );
  }
  const { failure, stopped, usage, summary, recalled } = metadataOf(message);
  return (
    <article aria-label="Answer" className="grid grid-cols-1 gap-4 empty:hidden">
      {summary && <p className="text-xs text-muted">From here on, the model has a summary of the earlier turns.</p>}
      {message.parts.map((part, index) => {
        if (part.type === "text") return <AnswerText key={index} text={part.text} slug={slug} citable={citable} />;
        if (part.type !== "dynamic-tool" || part.toolName === "more_tools") return null;
        return part.state === "approval-requested" && decide ? (
          <Approval key={index} part={part} slug={slug} decide={active ? undefined : decide} />
        ) : (
          <ToolCall key={index} part={part} slug={slug} active={active} isLast={decide !== undefined} />
        );
      })}
      {recalled && <RecalledList slug={slug} recalled={recalled} />}
      {stopped && <p className="text-[13px] text-muted">This answer was stopped.</p>}
      {failure && <Notice tone="error">{failure}</Notice>}
      {!active && usage && usage.models.length > 0 && (
        <footer className="text-xs text-muted tabular-nums">{describeUsage(usage)}</footer>
      )}
    </article>
  );
}
