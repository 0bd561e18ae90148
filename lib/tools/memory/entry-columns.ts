import type { Entry } from "@/lib/memory/entry";
import type { Row } from "../define-tool";

export const ENTRY_COLUMNS = {
  key: "string",
  version: "integer",
  content: "string",
  kind: "string",
  author: "string",
  source: "string",
  metadata: "string",
  is_current: "boolean",
  restores: "integer",
  written_at: "timestamp",
  expires_at: "timestamp",
} as const;

export function entryRow(entry: Entry): Row<typeof ENTRY_COLUMNS> {
  return { ...entry, is_current: entry.isCurrent, written_at: entry.createdAt, expires_at: entry.expiresAt };
}
