"use client";

import { Download } from "lucide-react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { shortHash } from "@/lib/repository/wording";
import { cellText } from "@/lib/plan/text";
import type { Table } from "@/lib/tools/table";
import { CodeLines } from "./code-lines";
import { filesOfPatch, patchFileName } from "./patch-files";

/** The browser reads the address some time after the click. */
const KEEP_ADDRESS_MS = 60_000;

/** From the text itself and not from the page, which would lose its carriage returns. */
function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/x-patch" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_ADDRESS_MS);
}

/** The row of propose_patch. */
export function Patch({ row }: { row: Table["rows"][number] }) {
  const [summary, commit, diff] = [cellText(row.summary), cellText(row.commit), cellText(row.diff)];
  const files = filesOfPatch(diff);
  const name = patchFileName(summary);
  return (
    <div role="group" aria-label={`Patch: ${summary}`} className="divide-y border-t text-[13px]">
      <div className="flex flex-wrap items-center gap-2 px-3 py-2">
        <div className="min-w-48 flex-1">
          <p className="font-medium wrap-anywhere">{summary}</p>
          <p className="text-xs text-muted">
            Applies to commit <code title={commit}>{shortHash(commit)}</code>
            {row.applies_at_head === false && <strong className="font-medium text-ink">, but not at HEAD</strong>}
          </p>
        </div>
        <CopyButton text={diff} what="the patch" />
        <Button aria-label="Download the patch" title={`git apply ${name}`} onClick={() => download(name, diff)}>
          <Download />
          Download
        </Button>
      </div>
      {files.map(({ path, isNew, lines }) => (
        <div key={path}>
          <p className="flex items-center gap-2 border-b bg-canvas px-3 py-1.5 text-xs">
            <code className="min-w-0 font-semibold wrap-anywhere">{path}</code>
            {isNew && <Badge>new file</Badge>}
            <span className="ml-auto shrink-0 text-muted tabular-nums">
              {lines.filter(({ kind }) => kind === "added").length} added,{" "}
              {lines.filter(({ kind }) => kind === "removed").length} removed
            </span>
          </p>
          {lines.length > 0 && <CodeLines lines={lines} label={`Changes to ${path}`} />}
        </div>
      ))}
      {files.length === 0 && <CodeLines lines={diff.split("\n").map((text) => ({ text }))} label="The patch" />}
    </div>
  );
}
