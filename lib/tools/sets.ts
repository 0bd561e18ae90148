import { z } from "zod";

// Apart from the catalog, because the browser reads it too.

export const SET_NAMES = [
  "issues",
  "triage",
  "logs",
  "grouping",
  "code",
  "knowledge",
  "memory",
  "conversations",
  "board",
  "explore",
  "tables",
  "saved",
] as const;
export type SetName = (typeof SET_NAMES)[number];

/** Names with commas between them. Without any, all. */
export const setsSchema = z
  .string()
  .default("")
  .transform((text) => text.split(/[\s,]+/).filter(Boolean))
  .refine(
    (names) => names.every((name) => SET_NAMES.some((set) => set === name)),
    `must list some of ${SET_NAMES.join(",")}`,
  )
  .transform((names) => SET_NAMES.filter((set) => names.length === 0 || names.includes(set)));

export const SET_DESCRIPTIONS: Record<SetName, string> = {
  issues: "Find issues and clusters, read their evidence and trends",
  triage: "Resolve, ignore, assign and comment",
  logs: "Raw events and log lines, coverage, and pasted stack traces",
  grouping: "Explain grouping, merge and split",
  code: "Read the linked checkout and its commits, and check a patch",
  knowledge: "Search, read and add runbooks and other documents",
  memory: "Recall and remember facts, with their versions",
  conversations: "Search earlier conversations, and keep your own",
  board: "Tasks, findings and messages that agents share",
  explore: "Query any table in SQL, with semantic operators",
  tables: "Load and save tables and views, and save a query as a tool",
  saved: "The queries that this project has saved as tools",
};
