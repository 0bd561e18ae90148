import { useEffect, useEffectEvent, useState } from "react";
import type { RulesPreview } from "@/lib/queries/preview-rules";
import type { Draft, DraftFaults } from "@/lib/rules/draft";

const PAUSE_MS = 250;

export interface RulesAnswer {
  faults?: DraftFaults;
  error?: string;
  preview?: RulesPreview;
}

export type PreviewAction = (draft: Draft, pasted: string) => Promise<RulesAnswer>;

export const UNREACHABLE: RulesAnswer = {
  error: "The server did not answer. What you typed is still here: try again.",
};

/** Asks again at each pause in typing. While the draft is at fault, the last good preview stays. */
export function usePreview(action: PreviewAction, draft: Draft, pasted: string): RulesAnswer {
  const [answer, setAnswer] = useState<RulesAnswer>({});
  const ask = useEffectEvent(action);
  useEffect(() => {
    let isLatest = true;
    const timer = setTimeout(() => {
      void ask(draft, pasted)
        .catch(() => UNREACHABLE)
        .then((next) => isLatest && setAnswer(({ preview }) => ({ preview, ...next })));
    }, PAUSE_MS);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [draft, pasted]);
  return answer;
}
