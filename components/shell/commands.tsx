"use client";

import { createContext, type ReactNode, use, useEffect, useEffectEvent, useState } from "react";
import { useKey } from "./use-key";

export interface Command {
  name: string;
  /** The key that runs it without the palette. */
  shortcut?: string;
  /** It changes something, and the palette lists it before the others. */
  isMain?: boolean;
  run: () => void;
}

const CommandsContext = createContext(new Set<Command>());

/** What the page that is open can do now. */
export const useCommands = () => use(CommandsContext);

export function CommandsProvider({ children }: { children: ReactNode }) {
  const [commands] = useState(() => new Set<Command>());
  return <CommandsContext value={commands}>{children}</CommandsContext>;
}

/** While this is rendered, the palette offers the command and its key runs it. */
export function PageCommand({ name, shortcut, isMain, run, repeats }: Command & { repeats?: boolean }) {
  const commands = useCommands();
  const runLatest = useEffectEvent(run);
  useKey(shortcut ?? "none", ({ repeat }) => {
    // A key that is pressed while another page loads is meant for that one.
    const isLeaving = isMain && document.querySelector("main[aria-busy=true]");
    if (!isLeaving && (repeats || !repeat)) run();
  });
  useEffect(() => {
    const command = { name, shortcut, isMain, run: () => runLatest() };
    commands.add(command);
    return () => void commands.delete(command);
  }, [commands, name, shortcut, isMain]);
  return null;
}
