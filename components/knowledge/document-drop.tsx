"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { z } from "zod";
import { DropArea } from "@/components/upload/drop-area";
import { postFile, unreadable } from "@/components/upload/post-file";
import { DOCUMENT_EXTENSIONS, formatOfName } from "@/lib/documents/formats";
import { LIMITS, pastLimit } from "@/lib/limits";
import { links, withQuery } from "@/lib/links";

const receiptSchema = z.object({
  document_id: z.int(),
  title: z.string(),
  version: z.int(),
  outcome: z.enum(["added", "updated", "unchanged"]),
  notes: z.array(z.string()),
});

interface Props {
  slug: string;
  /** The name of the document of which each file is a new version. */
  versionOf?: string;
  header: ReactNode;
  children: ReactNode;
}

export function DocumentDrop({ slug, versionOf, ...frame }: Props) {
  async function send(file: File, onProgress: (share: number) => void) {
    if (file.size > LIMITS.documentBytes) throw pastLimit("documentBytes");
    const name = versionOf ?? file.name;
    // A file that was meant to be a document of its own would hide this one from every search.
    if (name.split("/").at(-1) !== file.name && !confirm(`Make ${file.name} the new version of ${name}?`))
      throw new Error("Not uploaded. To add it as a document of its own, go back to Knowledge.");
    const body = new Blob([await file.arrayBuffer().catch(unreadable)]);
    const format = formatOfName(file.name) === formatOfName(name) ? undefined : formatOfName(file.name);
    const url = withQuery("/api/v1/documents", {
      project: slug,
      name,
      format,
      same_name: versionOf ? "version" : "compare",
    });
    const { document_id, title, version, outcome, notes } = await postFile(url, body, receiptSchema, onProgress);
    return (
      <>
        {{ added: "Added as", updated: `Now version ${version} of`, unchanged: "No change to" }[outcome]}{" "}
        <Link href={links.document(slug, document_id)} prefetch={false} className="link">
          {title}
        </Link>
        {notes.length > 0 && <span className="text-warn">. {notes.join(" ")}</span>}
      </>
    );
  }
  return (
    <DropArea
      needs="write"
      send={send}
      accept={DOCUMENT_EXTENSIONS}
      single={versionOf !== undefined}
      prompt={versionOf && "Drop to upload a new version"}
      {...frame}
    />
  );
}
