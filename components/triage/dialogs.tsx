"use client";

import { useState } from "react";
import { Button } from "@/components/ui/button";
import { type Choice, Chooser } from "@/components/ui/chooser";
import { Dialog } from "@/components/ui/dialog";
import { KeyHint } from "@/components/ui/key-hint";
import type { Change } from "@/lib/actions/workflow/change";
import { LIMITS } from "@/lib/limits";
import type { Member } from "@/lib/queries/members";
import { plural } from "@/lib/text";

interface Props {
  name: string;
  answer: (change: Change) => void;
  close: () => void;
}

export function ResolveDialog({ name, answer, close }: Props) {
  const [note, setNote] = useState("");
  const resolve = (in_next_release: boolean) => answer({ status: "resolved", note, in_next_release });
  return (
    <Dialog title="Resolve" close={close}>
      <div className="grid grid-cols-1 gap-3 p-4">
        <h2 className="truncate font-semibold">Resolve {name}</h2>
        <label className="grid gap-1.5 text-[13px] text-muted">
          How was it fixed? Optional. The agent finds this when something like it happens again.
          <textarea
            rows={3}
            value={note}
            maxLength={LIMITS.noteCharacters}
            onChange={({ target }) => setNote(target.value)}
            onKeyDown={(event) => {
              if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing) return;
              event.preventDefault();
              resolve(event.ctrlKey || event.metaKey);
            }}
            className="control h-auto! px-3 py-2 text-ink"
          />
        </label>
        <div className="flex flex-wrap items-center justify-end gap-2">
          <Button variant="quiet" onClick={close}>
            Cancel
          </Button>
          <Button aria-keyshortcuts="Control+Enter" onClick={() => resolve(true)}>
            In the next release <KeyHint>Ctrl Enter</KeyHint>
          </Button>
          <Button variant="primary" className="h-8!" aria-keyshortcuts="Enter" onClick={() => resolve(false)}>
            Resolve now <KeyHint>Enter</KeyHint>
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

const UNITS: Record<string, string> = { m: "minute", h: "hour", d: "day", w: "week" };

export function IgnoreDialog({ name, answer, close }: Props) {
  const group = `Ignore ${name}`;
  const choice = (words: string, terms: Change): Choice => ({
    group,
    name: words,
    run: () => answer({ status: "ignored", ...terms }),
  });
  const forSpan = (count: number, unit: string) =>
    choice(`For ${plural(count, UNITS[unit] ?? "")}`, { until: `${count}${unit}` });
  const forCount = (count: number) => choice(`Until ${plural(count, "more event")}`, { more_events: count });
  const choices = [
    choice("For good", {}),
    forSpan(1, "h"),
    forSpan(4, "h"),
    forSpan(1, "d"),
    forSpan(1, "w"),
    ...[10, 100, 1000].map(forCount),
  ];

  function fromText(text: string): Choice[] {
    // In the viewer's zone, which is how a date with a time and no offset is read.
    const moment =
      /^\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d)?$/.test(text) &&
      new Date(text.replace(" ", "T").replace(/^.{10}$/, "$&T00:00"));
    if (moment && moment > new Date())
      return [choice(`Until ${moment.toLocaleString()}`, { until: moment.toISOString() })];
    const [, digits, unit] = /^([1-9]\d{0,5}) ?(?:([mhdw])[a-z]*)?$/i.exec(text) ?? [];
    return digits ? [unit ? forSpan(Number(digits), unit.toLowerCase()) : forCount(Number(digits))] : [];
  }
  return (
    <Chooser
      title="Ignore"
      placeholder="Choose, or type 500, 36h or 2030-01-31 09:00"
      choices={choices}
      fromText={fromText}
      isTextFirst
      advice="Type a number of events, a span such as 36h or 2d, or a date in the future."
      close={close}
    />
  );
}

export function AssignDialog({ name, answer, close, members }: Props & { members: Member[] }) {
  const choice = (words: string, assignee: string): Choice => ({
    group: `Assign ${name}`,
    name: words,
    run: () => answer({ assignee }),
  });
  const others = members.map(({ name, email }) => choice(name === email ? email : `${name} (${email})`, email));
  return (
    <Chooser
      title="Assign"
      placeholder="A name"
      choices={[choice("Me", "me"), choice("Nobody", "none"), ...others]}
      close={close}
    />
  );
}
