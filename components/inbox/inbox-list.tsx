"use client";

import { RefreshCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useRight } from "@/components/shell/rights";
import { PageCommand } from "@/components/shell/commands";
import { TriageButtons } from "@/components/triage/triage-buttons";
import type { Target } from "@/components/triage/triage";
import { Button } from "@/components/ui/button";
import { KeyHint } from "@/components/ui/key-hint";
import { Pager } from "@/components/ui/pager";
import { type InboxSelection, links } from "@/lib/links";
import { plural } from "@/lib/text";
import { hasRange, ISSUES_PER_PAGE } from "@/lib/workflow/selection";
import { ColumnHeads } from "./column-heads";
import { InboxRow } from "./issue-row";
import { useCursorFocus } from "./use-cursor";
import { type Rendered, useInboxRows } from "./use-inbox-rows";

interface Props {
  slug: string;
  asked: InboxSelection;
  rendered: Rendered;
  /** What to show when no issue matches. */
  empty: ReactNode;
}

export function InboxList({ slug, asked, rendered, empty }: Props) {
  const mayWrite = useRight("write");
  const [cursorId, setCursor] = useState<number | null>(null);
  const [selection, setSelection] = useState<number[]>([]);
  const [isPointedAt, setPointedAt] = useState(false);
  const inbox = useInboxRows(slug, asked, rendered, isPointedAt || cursorId !== null || selection.length > 0);
  const { list, rows, order } = inbox;

  // When its row is put away, the cursor goes to the next, or else to the last.
  const place = order.findIndex(({ id }) => id === cursorId);
  const cursor =
    cursorId === null ? undefined : (order.slice(Math.max(place, 0)).find((row) => rows.includes(row)) ?? rows.at(-1));
  useCursorFocus(links.inbox(slug, asked), cursor ? rows.slice(rows.indexOf(cursor)).map(({ id }) => id) : []);
  const move = (step: number) => setCursor((rows[cursor ? rows.indexOf(cursor) + step : 0] ?? cursor)?.id ?? null);

  function select(id: number, isRange = false) {
    const ends = [id, isRange ? selection.at(-1) : id]
      .map((end) => rows.findIndex((row) => row.id === end))
      .filter((end) => end >= 0);
    const ids = rows.slice(Math.min(...ends), Math.max(...ends) + 1).map((row) => row.id);
    setSelection(
      selection.includes(id) ? selection.filter((each) => each !== id) : [...new Set([...selection, ...ids])],
    );
  }
  const selected = rows.filter(({ id }) => selection.includes(id));
  const chosen = selected.length > 0 ? selected : cursor ? [cursor] : [];
  const selectable = rows.flatMap(({ id }) => (inbox.listed.has(id) ? id : []));
  const isAll = selectable.length > 0 && selectable.every((id) => selection.includes(id));
  const selectAll = () => setSelection(isAll ? [] : selectable);
  const target: Target = {
    issueIds: chosen.map(({ id }) => id),
    name: chosen.length === 1 ? `“${chosen[0]?.title}”` : plural(chosen.length, "issue"),
    onChange({ status }) {
      inbox.noteChange(target.issueIds);
      if (!status) return;
      setSelection([]);
      // At once, so that the next key is for the next issue even if the server is slow.
      const next = cursor && rows.slice(rows.indexOf(cursor)).find((row) => !chosen.includes(row));
      if (next) setCursor(next.id);
    },
  };
  function letGo() {
    if (selection.length === 0) setCursor(null);
    setSelection([]);
  }
  const { span, from, to } = asked;

  return (
    <>
      <PageCommand
        name={cursor ? "Next issue" : "Go to the first issue, to resolve, ignore or assign it"}
        shortcut="j"
        repeats
        run={() => move(1)}
      />
      <PageCommand name="Previous issue" shortcut="k" repeats run={() => move(-1)} />
      <PageCommand name="Clear the selection" shortcut="Escape" run={letGo} />
      <PageCommand name="Bring the list up to date" shortcut="." run={inbox.catchUp} />
      {mayWrite && <PageCommand name="Select the issue" shortcut="x" run={() => cursor && select(cursor.id)} />}
      {mayWrite && <PageCommand name="Select all on this page" shortcut="*" run={selectAll} />}
      <div className="flex h-10 shrink-0 items-center gap-1.5 overflow-x-auto border-b px-4 text-xs whitespace-nowrap text-muted">
        {selected.length > 0 && <span className="mr-1 font-medium text-ink">{selected.length} selected</span>}
        {chosen.length > 0 && <TriageButtons target={target} statuses={chosen.map(({ status }) => status)} />}
        {chosen.length === 0 && rows.length > 0 && (
          <p className="flex items-center gap-1 max-sm:hidden">
            <KeyHint>j</KeyHint> <KeyHint>k</KeyHint> move{" "}
            {mayWrite && (
              <>
                <span className="w-2" />
                <KeyHint>x</KeyHint> select
              </>
            )}{" "}
            <span className="w-2" />
            <KeyHint>?</KeyHint> all commands
          </p>
        )}
        <span role="status" className="ml-auto">
          {inbox.isError && <span className="text-error">The server does not answer, so this list may be old.</span>}
          {!inbox.isError && inbox.isBehind && (
            <Button
              variant="quiet"
              aria-keyshortcuts="."
              onClick={inbox.catchUp}
              className="bg-accent-soft text-accent!"
            >
              <RefreshCw /> {inbox.waiting > 0 ? `Show ${plural(inbox.waiting, "more issue")}` : "Update the list"}{" "}
              <KeyHint>.</KeyHint>
            </Button>
          )}
        </span>
        <span className="flex items-center gap-1 pl-2 tabular-nums">
          {!list.mistake && (
            <>
              <span>Issues:</span>
              <Pager
                what="issues"
                ends={["Previous", "Next"]}
                page={asked.page ?? 1}
                pageSize={ISSUES_PER_PAGE}
                total={list.total}
                linkTo={(page) => links.inbox(slug, { ...asked, page })}
              />
            </>
          )}
        </span>
      </div>
      <div className="relative flex min-h-0 flex-1 flex-col overflow-y-auto">
        {list.notes.map((note) => (
          <p key={note} role="status" className="border-b bg-sunken px-4 py-2 text-xs wrap-anywhere text-muted">
            {note}
          </p>
        ))}
        {rows.length === 0 ? (
          empty
        ) : (
          <table
            aria-label="Issues"
            className="w-full table-fixed"
            onPointerEnter={() => setPointedAt(true)}
            onPointerLeave={() => setPointedAt(false)}
          >
            <ColumnHeads
              sort={asked.sort ?? "priority"}
              linkTo={(sort) => links.inbox(slug, { ...asked, sort, page: undefined })}
              trendOf={hasRange(asked) ? (span ?? "range") : "24h"}
            >
              {mayWrite && (
                <input
                  type="checkbox"
                  aria-label="Select all"
                  checked={isAll}
                  onChange={selectAll}
                  className="block accent-accent"
                />
              )}
            </ColumnHeads>
            <tbody>
              {rows.map((issue) => (
                <InboxRow
                  key={issue.id}
                  issue={issue}
                  href={links.issue(slug, issue.id, { span, from, to })}
                  isCursor={issue === cursor}
                  hasLeft={!inbox.listed.has(issue.id)}
                  isSelected={selection.includes(issue.id)}
                  select={mayWrite ? (isRange) => select(issue.id, isRange) : undefined}
                  onFocus={() => setCursor(issue.id)}
                />
              ))}
            </tbody>
          </table>
        )}
      </div>
    </>
  );
}
