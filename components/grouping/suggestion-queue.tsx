"use client";

import { LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { IfAllowed } from "@/components/shell/rights";
import { PaneHeading } from "@/components/browse/pane";
import { useKey } from "@/components/shell/use-key";
import { Button } from "@/components/ui/button";
import { Pattern } from "@/components/ui/pattern";
import { KeyHint } from "@/components/ui/key-hint";
import { useQueue } from "./use-queue";

export interface QueueItem {
  id: number;
  title: string;
  /** "Issues 3 and 7". */
  pair: string;
  score: number;
  /** Rendered ahead, so that moving on waits for nothing. */
  detail: ReactNode;
}

interface Props {
  items: QueueItem[];
  /** With those on other pages. */
  total: number;
  askedId?: number;
  pager: ReactNode;
  empty: ReactNode;
}

/** Two panes: the open suggestions, and the chosen one with its answers. */
export function SuggestionQueue({ items, total, askedId, pager, empty }: Props) {
  const { open, shown, seen, beside, choose, answer } = useQueue(items, askedId);
  const list = useRef<HTMLOListElement>(null);
  const shownId = shown?.id;
  useEffect(() => {
    const row = list.current?.querySelector<HTMLElement>("[aria-current]");
    row?.scrollIntoView({ block: "nearest" });
    if (list.current?.contains(document.activeElement)) row?.focus();
  }, [shownId]);

  function go(item?: QueueItem) {
    if (!item) return;
    choose(item.id);
    const address = new URL(location.href);
    address.searchParams.set("suggestion", String(item.id));
    history.replaceState(null, "", address);
  }
  useKey("j", () => go(beside(1)));
  useKey("k", () => go(beside(-1)));
  useKey("a", ({ repeat }) => repeat || answer("accept"));
  useKey("r", ({ repeat }) => repeat || answer("reject"));

  if (!shown) {
    return (
      <section aria-label="Suggestion" className="flex max-lg:border-b lg:col-span-2 lg:border-r">
        {total > items.length ? (
          <LoaderCircle
            role="img"
            aria-label="Loading more"
            aria-hidden={false}
            className="m-auto size-4 animate-spin text-muted"
          />
        ) : (
          empty
        )}
      </section>
    );
  }
  return (
    <>
      <section
        aria-label="Suggestions"
        className="flex flex-col max-lg:max-h-48 max-lg:border-b lg:min-h-0 lg:border-r"
      >
        <PaneHeading title="Suggestions">{pager}</PaneHeading>
        <ol ref={list} aria-label="Strongest first" className="min-h-0 flex-1 overflow-y-auto">
          {open.map((item) => (
            <li key={item.id} className="border-b">
              <button
                type="button"
                aria-current={item === shown || undefined}
                onClick={() => go(item)}
                className="block w-full px-4 py-2 text-left -outline-offset-2 hover:bg-sunken aria-[current]:bg-accent-soft aria-[current]:shadow-[inset_2px_0_var(--color-accent)]"
              >
                <span className="block truncate text-[13px] font-medium">
                  <Pattern text={item.title} />
                </span>
                <span className="mt-0.5 flex justify-between text-xs text-muted tabular-nums">
                  {item.pair} <span>score {item.score.toFixed(2)}</span>
                </span>
              </button>
            </li>
          ))}
        </ol>
        <p className="border-t px-4 py-2 text-xs text-muted max-lg:hidden">
          <kbd className="font-sans font-medium text-ink">j</kbd> and{" "}
          <kbd className="font-sans font-medium text-ink">k</kbd> move
        </p>
      </section>
      <section aria-label="Suggestion" className="flex flex-col max-lg:border-b lg:min-h-0 lg:border-r">
        <header className="sticky top-0 z-10 flex flex-wrap items-center gap-2 border-b bg-surface px-4 py-2.5 sm:px-5">
          <h2 aria-live="polite" aria-atomic className="mr-auto text-base font-semibold">
            One problem?
            <span className="sr-only">
              {" "}
              {shown.pair}: {shown.title}
            </span>
          </h2>
          <IfAllowed to="write">
            <Button aria-keyshortcuts="r" aria-disabled={!seen} onClick={() => answer("reject")} className="min-h-9">
              Keep apart <KeyHint>r</KeyHint>
            </Button>
            <Button variant="primary" aria-keyshortcuts="a" aria-disabled={!seen} onClick={() => answer("accept")}>
              Merge <KeyHint>a</KeyHint>
            </Button>
          </IfAllowed>
        </header>
        <div key={shown.id} className="relative grid grid-cols-1 content-start gap-6 p-4 sm:p-5 lg:overflow-y-auto">
          {shown.detail}
        </div>
      </section>
    </>
  );
}
