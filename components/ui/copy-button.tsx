"use client";

import { Check, Copy } from "lucide-react";
import { useState } from "react";
import { PageCommand } from "@/components/shell/commands";
import { Button } from "./button";

const CONFIRMATION_MS = 2000;

/** Browsers offer the clipboard only on localhost and HTTPS. Elsewhere this falls back on copying a selection. */
async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const holder = document.body.appendChild(Object.assign(document.createElement("textarea"), { value: text }));
    holder.select();
    document.execCommand("copy");
    holder.remove();
  }
}

interface Props {
  text: string;
  what: string;
  /** Shows `what` too, where nothing beside the button says it. */
  isNamed?: boolean;
  /** Makes it a command of the page, with this key. */
  shortcut?: string;
}

export function CopyButton({ text, what, isNamed, shortcut }: Props) {
  const [copied, setCopied] = useState(false);
  async function onClick() {
    await copy(text);
    setCopied(true);
    setTimeout(() => setCopied(false), CONFIRMATION_MS);
  }
  return (
    <Button variant="quiet" aria-label={`Copy ${what}`} onClick={() => void onClick()}>
      {copied ? <Check /> : <Copy />}
      <span aria-live="polite">
        {copied ? "Copied" : "Copy"}
        {isNamed && ` ${what}`}
      </span>
      {shortcut && <PageCommand name={`Copy ${what}`} shortcut={shortcut} run={() => void onClick()} />}
    </Button>
  );
}
