"use client";

import { type ComponentProps, createContext, type ReactNode, startTransition, use, useActionState } from "react";
import { IfAllowed } from "@/components/shell/rights";
import { useKey } from "@/components/shell/use-key";
import { Button } from "@/components/ui/button";
import { OutcomeBar, UNREACHABLE } from "@/components/ui/outcome-bar";
import { type CorrectionRequest, type Outcome, undoableOf } from "./request";
import { Told } from "./told";

interface Corrections {
  /** @param expect Shows the result ahead of the server, through `useOptimistic`. */
  correct: (request: CorrectionRequest, expect?: () => void) => void;
  pending: boolean;
}

const CorrectionsContext = createContext<Corrections>({ correct: () => {}, pending: false });

export const useCorrections = () => use(CorrectionsContext);

interface Props {
  slug: string;
  action: (request: CorrectionRequest) => Promise<Outcome>;
  children: ReactNode;
}

/** Makes the corrections that are asked for inside it, one after another, and says what came of the last. */
export function CorrectionsProvider({ slug, action, children }: Props) {
  // "undo" waits its turn too, so that it takes back an answer that is still on its way and not the one before.
  const [outcome, dispatch, pending] = useActionState(
    async (last: Outcome | null, asked: CorrectionRequest | "undo" | "dismiss"): Promise<Outcome | null> => {
      if (asked === "dismiss") return null;
      if (asked !== "undo") return action(asked).catch(() => UNREACHABLE);
      const correctionId = undoableOf(last);
      return correctionId === undefined ? last : action({ kind: "undo", correctionId }).catch(() => UNREACHABLE);
    },
    null,
  );
  const ask = (asked: Parameters<typeof dispatch>[0], expect?: () => void) =>
    startTransition(() => {
      expect?.();
      dispatch(asked);
    });
  useKey("u", ({ repeat }) => repeat || ask("undo"));
  return (
    <CorrectionsContext value={{ correct: ask, pending }}>
      <div className="flex min-w-0 flex-1 flex-col">
        <div className="flex min-h-0 flex-1">{children}</div>
        <OutcomeBar
          pending={pending}
          error={outcome && "error" in outcome ? outcome.error : undefined}
          undo={undoableOf(outcome) === undefined ? undefined : () => ask("undo")}
          dismiss={() => ask("dismiss")}
        >
          {outcome && !("error" in outcome) && <Told slug={slug} {...outcome} />}
        </OutcomeBar>
      </div>
    </CorrectionsContext>
  );
}

/** It is never `disabled`, which would drop the focus and hide from the keyboard why it cannot be pressed. */
export function CorrectButton({
  request,
  blocked,
  ...props
}: { request: CorrectionRequest; blocked?: boolean } & ComponentProps<typeof Button>) {
  const { correct, pending } = useCorrections();
  const idle = pending || blocked;
  // By the second of a double click, another row may lie under the pointer.
  return (
    <IfAllowed to="write">
      <Button aria-disabled={idle} onClick={({ detail }) => idle || detail > 1 || correct(request)} {...props} />
    </IfAllowed>
  );
}
