"use client";

import {
  createContext,
  type ReactNode,
  type RefObject,
  startTransition,
  use,
  useActionState,
  useRef,
  useState,
} from "react";
import { useRight } from "@/components/shell/rights";
import { PageCommand } from "@/components/shell/commands";
import { OutcomeBar, UNREACHABLE } from "@/components/ui/outcome-bar";
import type { Change } from "@/lib/actions/workflow/change";
import type { Member } from "@/lib/queries/members";
import { AssignDialog, IgnoreDialog, ResolveDialog } from "./dialogs";
import type { TriageOutcome, TriageRequest } from "./request";

/** The issues that a key or a button is for. */
export interface Target {
  issueIds: number[];
  /** "3 issues", or one's title. */
  name: string;
  onChange?: (change: Change) => void;
}

export type Question = "resolve" | "ignore" | "assign";

interface Triage {
  isSaving: boolean;
  ask: (question: Question, target: Target) => void;
  apply: (target: Target, change: Change) => void;
  /** Where the inbox was left, for the way back to it. */
  lastInboxRef: RefObject<{ href: string; fromCursor: number[] } | null>;
}

const TriageContext = createContext<Triage | null>(null);

export function useTriage(): Triage {
  const triage = use(TriageContext);
  if (!triage) throw new Error("This needs a TriageProvider above it.");
  return triage;
}

interface Props {
  action: (request: TriageRequest) => Promise<TriageOutcome>;
  members: Member[];
  children: ReactNode;
}

interface Done {
  outcome: TriageOutcome | null;
  /** The changes that can be taken back, the latest last. */
  undoable: number[][];
}

/** Makes the changes that are asked for inside it, one after another, and can take them back in turn. */
export function TriageProvider({ action, members, children }: Props) {
  const mayWrite = useRight("write");
  const [{ outcome, undoable }, dispatch, pending] = useActionState(
    async ({ outcome, undoable }: Done, asked: TriageRequest | "undo" | "dismiss"): Promise<Done> => {
      if (asked === "dismiss") return { outcome: null, undoable: [] };
      const last = undoable.at(-1);
      if (asked === "undo") {
        const result = last ? await action({ undo: last }).catch(() => UNREACHABLE) : outcome;
        return { outcome: result, undoable: result === UNREACHABLE ? undoable : undoable.slice(0, -1) };
      }
      const next = await action(asked).catch(() => UNREACHABLE);
      return {
        outcome: next,
        undoable: "error" in next || next.activityIds.length === 0 ? undoable : [...undoable, next.activityIds],
      };
    },
    { outcome: null, undoable: [] },
  );
  const [open, setOpen] = useState<{ question: Question; target: Target } | null>(null);
  const lastInboxRef = useRef<Triage["lastInboxRef"]["current"]>(null);
  const send = (asked: Parameters<typeof dispatch>[0]) => startTransition(() => dispatch(asked));
  function apply({ issueIds, onChange }: Target, change: Change) {
    setOpen(null);
    onChange?.(change);
    send({ issueIds, change });
  }
  const dialog = open && {
    name: open.target.name,
    close: () => setOpen(null),
    answer: (change: Change) => apply(open.target, change),
  };
  return (
    <TriageContext
      value={{ isSaving: pending, apply, lastInboxRef, ask: (question, target) => setOpen({ question, target }) }}
    >
      <div className="flex min-w-0 flex-1 flex-col bg-surface">
        <div className="flex min-h-0 flex-1">{children}</div>
        <OutcomeBar
          pending={pending}
          error={outcome && "error" in outcome ? outcome.error : undefined}
          undo={undoable.length > 0 ? () => send("undo") : undefined}
          dismiss={() => send("dismiss")}
        >
          {outcome && "told" in outcome && outcome.told}
        </OutcomeBar>
      </div>
      {mayWrite && <PageCommand name="Undo" shortcut="u" run={() => send("undo")} />}
      {dialog && open.question === "resolve" && <ResolveDialog {...dialog} />}
      {dialog && open.question === "ignore" && <IgnoreDialog {...dialog} />}
      {dialog && open.question === "assign" && <AssignDialog {...dialog} members={members} />}
    </TriageContext>
  );
}
