import { z } from "zod";
import { rowIdTextSchema } from "@/lib/db/client";
import { shorten, storable } from "@/lib/text";
import { ignoring } from "@/lib/workflow/selection";

const words = ignoring(z.string().transform((text) => shorten(storable(text), 300)));

const pageSchema = z.object({
  /** As in its address: "overview", "issues", "logs". */
  name: z.string(),
  issueId: ignoring(rowIdTextSchema),
  clusterId: ignoring(rowIdTextSchema),
  errorId: words,
  release: words,
  service: words,
  search: words,
  span: words,
});

/** What the user has before them while they ask, which is what "this" means. */
export type Page = z.infer<typeof pageSchema>;

/** @param address The path and query of one of a project's pages. */
export function pageAt(address: string | undefined): Page | undefined {
  const url = URL.parse(address ?? "", "http://page");
  const [, name, id] = /^\/p\/[^/]+\/([a-z]{1,20})(?:\/(\d+))?/.exec(url?.pathname ?? "") ?? [];
  if (!url || !name || name === "chat") return undefined;
  const query = Object.fromEntries(url.searchParams);
  return pageSchema.parse({
    name,
    issueId: id ?? query.issue ?? query.pattern,
    clusterId: query.cluster,
    errorId: query.event ?? query.error,
    release: query.version,
    service: query.service,
    search: query.q ?? query.text,
    span: query.span ?? query.since,
  });
}
