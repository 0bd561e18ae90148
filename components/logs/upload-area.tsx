"use client";

import { Upload } from "lucide-react";
import { createContext, type ReactNode, use, useRef } from "react";
import { IfAllowed } from "@/components/shell/rights";
import { Button, type Styled } from "@/components/ui/button";
import { UploadList } from "./upload-list";
import { useFileDrop } from "./use-file-drop";
import { useUploads } from "./use-uploads";

const ChooseContext = createContext(() => {});

export function ChooseFiles({ children, ...styled }: Styled & { children: ReactNode }) {
  const choose = use(ChooseContext);
  return (
    <IfAllowed to="ingest">
      <Button {...styled} onClick={choose}>
        <Upload /> {children}
      </Button>
    </IfAllowed>
  );
}

interface Props {
  slug: string;
  tabs?: ReactNode;
  filters?: ReactNode;
  children: ReactNode;
}

/** The frame of the Logs page. It stays as the content changes, and with it the results of uploads. */
export function UploadArea({ slug, tabs, filters, children }: Props) {
  const { uploads, add, clear } = useUploads(slug);
  const isOver = useFileDrop(add);
  const input = useRef<HTMLInputElement>(null);
  return (
    <ChooseContext value={() => input.current?.click()}>
      <div className="relative flex min-w-0 flex-1 flex-col bg-surface">
        <h1 className="sr-only">Logs</h1>
        {tabs && (
          <div className="flex flex-wrap items-center gap-x-4 gap-y-2 border-b px-3 py-2">
            {tabs}
            {filters && <div className="max-lg:order-last max-lg:w-full">{filters}</div>}
            <ChooseFiles className="ml-auto">Upload logs</ChooseFiles>
          </div>
        )}
        <input
          ref={input}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            add(target.files ?? []);
            // So that the same file can be chosen again once it has grown.
            target.value = "";
          }}
        />
        <div aria-live="polite">{uploads.length > 0 && <UploadList uploads={uploads} onClear={clear} />}</div>
        {children}
        {isOver && (
          <div className="pointer-events-none absolute inset-2 z-20 flex items-center justify-center gap-2 rounded-lg border-2 border-dashed border-accent bg-accent-soft/90 text-base font-medium text-accent">
            <Upload className="size-5" /> Drop to upload
          </div>
        )}
      </div>
    </ChooseContext>
  );
}
