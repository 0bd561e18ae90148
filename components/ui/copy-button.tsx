"use client";

import { Check, Copy } from "lucide-react";
import { useState } from "react";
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

export function CopyButton({ text, what }: { text: string; what: string }) {
  const [copied, setCopied] = useState(false);
  async function onClick() {
    await copy(text);
    setCopied(true);
    setTimeout(() => setCopied(false), CONFIRMATION_MS);
  }
  return (
    <Button variant="quiet" aria-label={`Copy ${what}`} onClick={() => void onClick()}>
      {copied ? <Check /> : <Copy />}
      <span aria-live="polite">{copied ? "Copied" : "Copy"}</span>
    </Button>
  );
}
