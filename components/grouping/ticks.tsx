"use client";

import clsx from "clsx";
import { Merge, Split } from "lucide-react";
import { createContext, type ReactNode, use, useState } from "react";
import { plural } from "@/lib/text";
import { CorrectButton } from "./corrections";

const TicksContext = createContext<[string[], (ticked: string[]) => void]>([[], () => {}]);

/** Holds what is ticked inside it. Another `key` clears that. */
export function Ticks({ children }: { children: ReactNode }) {
  return <TicksContext value={useState<string[]>([])}>{children}</TicksContext>;
}

export function Tick({ value, label, className }: { value: string; label: string; className?: string }) {
  const [ticked, setTicked] = use(TicksContext);
  return (
    <label className={clsx("flex cursor-pointer items-center pr-2.5 pl-4", className)}>
      <input
        type="checkbox"
        aria-label={label}
        checked={ticked.includes(value)}
        onChange={({ target }) =>
          setTicked(target.checked ? [...ticked, value] : ticked.filter((each) => each !== value))
        }
        className="size-3.5 cursor-pointer accent-accent focus-visible:outline-offset-2"
      />
    </label>
  );
}

/** For ticks whose values are the ids of issues. */
export function MergeTicked() {
  const [ticked] = use(TicksContext);
  if (ticked.length === 0) return null;
  if (ticked.length === 1) return <span className="mr-2">Tick another to merge</span>;
  return (
    <CorrectButton request={{ kind: "merge", issueIds: ticked.map(Number) }} className="mr-2 max-h-7 text-ink">
      <Merge /> Merge {plural(ticked.length, "issue")}
    </CorrectButton>
  );
}

/** For ticks whose values are the hashes of an issue's fingerprints, of which it has `total`. */
export function SplitTicked({ issueId, total }: { issueId: number; total: number }) {
  const [hashes] = use(TicksContext);
  if (hashes.length === 0) return <span className="mr-2">Tick some to split them off</span>;
  if (hashes.length === total) return <span className="mr-2">At least one must stay</span>;
  return (
    <CorrectButton request={{ kind: "split", issueId, hashes }} className="mr-2 max-h-7 text-ink">
      <Split /> Split off {hashes.length}
    </CorrectButton>
  );
}
