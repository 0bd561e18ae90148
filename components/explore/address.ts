import { z } from "zod";
import { links } from "@/lib/links";
import type { Texts } from "./parameter-values";

/** What the address keeps. */
export interface Opened {
  sql: string;
  texts: Texts;
  view?: "chart";
  run?: number;
}

export function addressOf(slug: string, { sql, texts, view, run }: Opened): string {
  const params = Object.keys(texts).length > 0 ? JSON.stringify(texts) : undefined;
  return links.explore(slug, { sql: sql.toWellFormed() || undefined, params, view, run });
}

const addressSchema = z.object({
  // The editor knows one kind of line break, and a mistake's place is counted in its text.
  sql: z
    .string()
    .overwrite((sql) => sql.replace(/\r\n?/g, "\n"))
    .catch(""),
  view: z.literal("chart").optional().catch(undefined),
  run: z.coerce.number().int().positive().optional().catch(undefined),
});

function textsIn(json: string | null): Texts {
  try {
    return z.record(z.string(), z.string()).parse(JSON.parse(json ?? "{}"));
  } catch {
    return {};
  }
}

export function openedAt({ search, hash }: { search: string; hash: string }): Opened {
  const given = new URLSearchParams(search || hash.slice(1));
  return { ...addressSchema.parse(Object.fromEntries(given)), texts: textsIn(given.get("params")) };
}
