"use client";

import { BellOff, Check, RotateCcw, UserRound } from "lucide-react";
import { useRight } from "@/components/shell/rights";
import { PageCommand } from "@/components/shell/commands";
import { Button } from "@/components/ui/button";
import { KeyHint } from "@/components/ui/key-hint";
import { isOpen, type Status } from "@/lib/workflow/state";
import { type Target, useTriage } from "./triage";

/** The buttons, keys and commands that change issues. A viewer gets none. */
export function TriageButtons({ target, statuses }: { target: Target; statuses: Status[] }) {
  const { ask, apply } = useTriage();
  if (!useRight("write")) return null;
  const actions = [
    statuses.some((status) => status !== "resolved") && {
      name: "Resolve",
      shortcut: "r",
      icon: Check,
      run: () => ask("resolve", target),
    },
    { name: "Ignore", shortcut: "i", icon: BellOff, run: () => ask("ignore", target) },
    !statuses.every(isOpen) && {
      name: "Reopen",
      shortcut: "o",
      icon: RotateCcw,
      run: () => apply(target, { status: "open" }),
    },
    { name: "Assign", shortcut: "a", icon: UserRound, run: () => ask("assign", target) },
  ].filter((action) => action !== false);
  return (
    <>
      {actions.map(({ icon: Icon, ...action }) => (
        <Button key={action.name} aria-keyshortcuts={action.shortcut} onClick={action.run} className="h-7! px-2!">
          <Icon className="max-sm:hidden" /> {action.name} <KeyHint>{action.shortcut}</KeyHint>
          <PageCommand isMain {...action} />
        </Button>
      ))}
      <PageCommand isMain name="Assign to me" shortcut="m" run={() => apply(target, { assignee: "me" })} />
    </>
  );
}
