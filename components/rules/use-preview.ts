import { useEffect, useEffectEvent, useState } from "react";
import type { DraftFaults } from "@/lib/rules/draft";

const PAUSE_MS = 250;

export interface RulesAnswer<Preview = unknown> {
  faults?: DraftFaults;
  error?: string;
  preview?: Preview;
}

/** `isStale` while the answer is to something other than what is typed now. */
export type Previewed<Preview> = RulesAnswer<Preview> & { isStale: boolean };

export const UNREACHABLE = { error: "The server did not answer. What you typed is still here: try again." };

/** Asks again at each pause in changes to `input`. While the draft is at fault, the last good preview stays. */
export function usePreview<Input, Preview>(
  action: (input: Input) => Promise<RulesAnswer<Preview>>,
  input: Input,
): Previewed<Preview> {
  const [{ answered, ...answer }, setAnswer] = useState<RulesAnswer<Preview> & { answered?: Input }>({});
  const ask = useEffectEvent(action);
  useEffect(() => {
    let isLatest = true;
    const timer = setTimeout(() => {
      void ask(input)
        .catch(() => UNREACHABLE)
        .then((next) => isLatest && setAnswer(({ preview }) => ({ preview, ...next, answered: input })));
    }, PAUSE_MS);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [input]);
  return { ...answer, isStale: answered !== input };
}
