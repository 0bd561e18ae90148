import { z } from "zod";
import { type InboxSelection, links, withQuery } from "@/lib/links";
import { issueListSchema } from "@/lib/workflow/issue-row";

async function read(path: string, signal: AbortSignal): Promise<unknown> {
  const response = await fetch(path, { signal, redirect: "manual" });
  // The session has ended. The page itself leads to signing in, and back.
  if (response.type === "opaqueredirect") location.reload();
  return response.json();
}

export async function fetchInbox(slug: string, selection: InboxSelection, signal: AbortSignal) {
  return issueListSchema.parse(await read(withQuery(`${links.inbox(slug)}/list`, selection), signal));
}

export async function fetchKnownValues(slug: string, query: { key?: string; part?: string }, signal: AbortSignal) {
  return z.array(z.string()).parse(await read(withQuery(`${links.inbox(slug)}/values`, query), signal));
}
