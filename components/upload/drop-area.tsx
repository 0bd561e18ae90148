"use client";

import { Upload } from "lucide-react";
import { createContext, type ReactNode, use, useRef } from "react";
import { useRight } from "@/components/shell/rights";
import { Button, type Styled } from "@/components/ui/button";
import type { Right } from "@/lib/auth/scope";
import { UploadList } from "./upload-list";
import { useFileDrop } from "./use-file-drop";
import { type SendFile, useUploads } from "./use-uploads";

const ChooseContext = createContext<(() => void) | undefined>(undefined);

/** Opens the file picker of the enclosing `DropArea`, for whoever may upload there. */
export function ChooseFiles({ children, ...styled }: Styled & { children: ReactNode }) {
  const choose = use(ChooseContext);
  return (
    choose && (
      <Button {...styled} onClick={choose}>
        <Upload /> {children}
      </Button>
    )
  );
}

interface Props {
  needs: Right;
  send: SendFile;
  /** The extensions that the picker offers. */
  accept?: string[];
  /** The picker takes one file. */
  single?: boolean;
  prompt?: string;
  /** Stands above the results of uploads. */
  header: ReactNode;
  children: ReactNode;
}

/** The frame of a page that takes files. It stays as the content changes, and with it the results of uploads. */
export function DropArea({ needs, send, accept, single, prompt = "Drop to upload", header, children }: Props) {
  const isAllowed = useRight(needs);
  const { uploads, add, clear } = useUploads(send);
  const isOver = useFileDrop((files) => isAllowed && add(files));
  const input = useRef<HTMLInputElement>(null);
  return (
    <ChooseContext value={isAllowed ? () => input.current?.click() : undefined}>
      <div className="relative flex min-w-0 flex-1 flex-col bg-surface">
        {header}
        <input
          ref={input}
          type="file"
          accept={accept?.join(",")}
          multiple={!single}
          hidden
          onChange={({ target }) => {
            add(target.files ?? []);
            // So that the same file can be chosen again once it has changed.
            target.value = "";
          }}
        />
        <div aria-live="polite">{uploads.length > 0 && <UploadList uploads={uploads} onClear={clear} />}</div>
        {children}
        {isOver && isAllowed && (
          <div className="pointer-events-none absolute inset-2 z-20 flex items-center justify-center gap-2 rounded-lg border-2 border-dashed border-accent bg-accent-soft/90 text-base font-medium text-accent">
            <Upload className="size-5" /> {prompt}
          </div>
        )}
      </div>
    </ChooseContext>
  );
}
