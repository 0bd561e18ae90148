"use client";

import { useQuery } from "@tanstack/react-query";
import { Search } from "lucide-react";
import { type KeyboardEvent, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { PageCommand } from "@/components/shell/commands";
import { completionsOf, termAt } from "@/lib/search/complete";
import { fetchKnownValues } from "./fetch";

const MOST_OFFERED = 18;

interface Props {
  slug: string;
  query: string;
  /** Where the query that was searched for has a mistake. */
  mistakeId?: string;
  search: (query: string) => void;
}

/** A search box that completes keys and values. Tab takes the first completion, and Enter one that was chosen. */
export function QueryBox({ slug, query, mistakeId, search }: Props) {
  const [text, setText] = useState(query);
  const [caret, setCaret] = useState<number | null>(null);
  const [active, setActive] = useState(-1);
  const input = useRef<HTMLInputElement>(null);
  const listId = useId();
  const term = termAt(text, caret ?? 0);
  const asked = { key: term.key, part: term.key && term.value };
  const { data: known = [] } = useQuery({
    queryKey: ["values", slug, asked.key, asked.part],
    queryFn: ({ signal }) => fetchKnownValues(slug, asked, signal),
    enabled: caret !== null,
    staleTime: 60_000,
    placeholderData: (previous, before) => (before?.queryKey[2] === asked.key ? previous : undefined),
  });
  const offered = caret === null ? [] : completionsOf(term, known).slice(0, MOST_OFFERED);

  function edit(next: string, at: number) {
    flushSync(() => {
      setText(next);
      setCaret(at);
      setActive(-1);
    });
    input.current?.focus();
    input.current?.setSelectionRange(at, at);
  }
  function complete(completion: string) {
    const head = text.slice(0, term.start) + completion + (completion.endsWith(":") ? "" : " ");
    edit(head + text.slice(term.end).replace(/^ /, completion.endsWith(":") ? " " : ""), head.length);
  }
  function onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
    const { key, currentTarget } = event;
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    const chosen = offered[active] ?? (key === "Tab" && term.end > term.start ? offered[0] : undefined);
    if (step && caret === null) setCaret(currentTarget.selectionStart);
    else if (step) setActive((Math.max(active, step < 0 ? 0 : -1) + step + offered.length) % offered.length);
    else if (chosen && (key === "Enter" || (key === "Tab" && !event.shiftKey))) complete(chosen.text);
    else if (key === "Escape" && offered.length > 0) setCaret(null);
    else if (key === "Escape") currentTarget.blur();
    else if (key === "Enter" && !event.nativeEvent.isComposing) {
      // Out of the box, so that j and k work on what was found.
      currentTarget.blur();
      search(text.trim());
    } else return;
    event.preventDefault();
  }

  return (
    <div role="search" aria-label="Issues" className="relative min-w-0 flex-1 basis-80 max-sm:basis-full">
      <PageCommand name="Search issues" shortcut="/" run={() => edit(text.replace(/\S$/, "$& "), text.length + 1)} />
      <Search className="pointer-events-none absolute top-2.25 left-2.5 size-3.5 text-muted" />
      <input
        ref={input}
        role="combobox"
        aria-label="Search issues"
        aria-autocomplete="list"
        aria-expanded={offered.length > 0}
        aria-controls={listId}
        aria-activedescendant={offered[active] && `${listId}-${active}`}
        aria-invalid={mistakeId !== undefined && text === query}
        aria-describedby={mistakeId}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        placeholder="Words, or filters such as is:open service:api"
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setCaret(target.selectionStart);
          setActive(-1);
        }}
        onClick={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
        onKeyUp={({ key, currentTarget }) =>
          /^(?:ArrowLeft|ArrowRight|Home|End)$/.test(key) && setCaret(currentTarget.selectionStart)
        }
        onKeyDown={onKeyDown}
        onBlur={() => setCaret(null)}
        className="control w-full pr-2 pl-8 font-mono [font-variant-ligatures:none] aria-invalid:border-error"
      />
      <ul
        id={listId}
        role="listbox"
        aria-label="Completions"
        hidden={offered.length === 0}
        className="absolute top-9 z-30 w-full max-w-md rounded-lg border bg-surface p-1 text-[13px] shadow-lg"
      >
        {offered.map(({ text: completion, about }, index) => (
          <li
            key={completion}
            id={`${listId}-${index}`}
            role="option"
            aria-selected={index === active}
            // Before the box loses the focus.
            onMouseDown={(event) => {
              event.preventDefault();
              complete(completion);
            }}
            className="flex cursor-pointer justify-between gap-4 rounded-md px-2 py-1 hover:bg-sunken aria-selected:bg-accent-soft"
          >
            <span className="truncate font-mono [font-variant-ligatures:none]">{completion}</span>
            <span className="shrink-0 text-xs leading-5 text-muted">{about}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
