import { Time } from "@/components/ui/time";
import type { AgentMessage } from "@/lib/db/generated/client";
import { LongText } from "./long-text";

export function MessageRow({ message: { sender, recipient, content, createdAt } }: { message: AgentMessage }) {
  return (
    <li className="grid grid-cols-1 gap-0.5 px-4 py-2">
      <p className="flex items-baseline justify-between gap-3 text-xs text-muted">
        <span className="wrap-anywhere">
          <span className="font-medium text-ink">{sender}</span> to{" "}
          <span className="font-medium text-ink">{recipient}</span>
        </span>{" "}
        <Time date={createdAt} />
      </p>
      <LongText text={content} />
    </li>
  );
}
