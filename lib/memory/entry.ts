// Apart from the queries, because the browser reads it too.

export const MEMORY_KINDS = ["fact", "service", "owner", "cause"] as const;
export type MemoryKind = (typeof MEMORY_KINDS)[number];

/** One version of what is remembered under a key. */
export interface Entry {
  key: string;
  version: number;
  isCurrent: boolean;
  kind: MemoryKind;
  content: string;
  /** A JSON object. */
  metadata: string;
  author: string;
  source: string | null;
  /** The version that a rollback wrote again. */
  restores: number | null;
  createdAt: Date;
  expiresAt: Date | null;
}
