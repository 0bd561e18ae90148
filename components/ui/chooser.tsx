"use client";

import { Command } from "cmdk";
import { useState } from "react";
import { flushSync } from "react-dom";
import { Dialog } from "./dialog";
import { KeyHint } from "./key-hint";

export interface Choice {
  name: string;
  group?: string;
  shortcut?: string;
  run: () => void;
}

interface Props {
  title: string;
  placeholder: string;
  choices: Choice[];
  /** Further choices, made of what has been typed. */
  fromText?: (text: string) => Choice[];
  /** Those then stand in for the others. */
  isTextFirst?: boolean;
  /** For when nothing matches. */
  advice?: string;
  onType?: (text: string) => void;
  close: () => void;
}

/** A dialog in which to type a few letters and press Enter. */
export function Chooser({ title, placeholder, choices, fromText, isTextFirst, advice, onType, close }: Props) {
  const [text, setText] = useState("");
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const matching = choices.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)));
  const made = words.length > 0 && fromText ? fromText(text.trim()) : [];
  const shown = isTextFirst && made.length > 0 ? made : [...matching, ...made];
  // Enter takes the first choice, also when that has only just arrived, until another is picked.
  const valueOf = ({ group = title, name }: Choice) => `${group} ${name}`.trim();
  const first = shown[0] ? valueOf(shown[0]) : "";
  const [picked, pick] = useState({ value: first, under: first });
  return (
    <Dialog title={title} close={close}>
      <Command
        label={title}
        shouldFilter={false}
        vimBindings={false}
        loop
        value={picked.under === first ? picked.value : first}
        onValueChange={(value) => pick({ value, under: first })}
      >
        <Command.Input
          value={text}
          onValueChange={(value) => {
            setText(value);
            onType?.(value);
          }}
          placeholder={placeholder}
          className="h-12 w-full border-b px-4 outline-none placeholder:text-muted"
        />
        <Command.List label={title} className="max-h-[55dvh] scroll-py-8 overflow-y-auto p-1.5">
          {[...Map.groupBy(shown, ({ group }) => group ?? title)].map(([group, members]) => (
            <Command.Group
              key={group}
              heading={<span className="block truncate px-2.5 pt-2 pb-1 caption">{group}</span>}
            >
              {members.map(({ name, shortcut, run }) => (
                <Command.Item
                  key={name}
                  value={valueOf({ group, name, run })}
                  onSelect={() => {
                    // Closed first, since nothing behind an open dialog can take the focus.
                    flushSync(close);
                    run();
                  }}
                  className="flex h-8 cursor-pointer items-center justify-between gap-3 rounded-md px-2.5 text-[13px] aria-selected:bg-accent-soft"
                >
                  <span className="truncate">{name}</span>
                  {shortcut && <KeyHint>{shortcut}</KeyHint>}
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
        {shown.length === 0 && (
          <p role="status" className="px-4 pb-4 text-[13px] text-muted">
            Nothing matches. {advice}
          </p>
        )}
      </Command>
    </Dialog>
  );
}
