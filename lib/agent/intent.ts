import { parseStack } from "@/lib/formats/stacks/parse";
import type { Severity } from "@/lib/grouping/severity";

/** What a common question asks for, as far as rules can tell. */
export type Intent =
  | {
      kind: "top";
      limit?: number;
      since?: string;
      until?: string;
      service?: string;
      severityFloor?: Severity;
      spanWords?: string;
    }
  | { kind: "cluster"; clusterId: number; fix: boolean }
  | { kind: "issue"; issueId: number }
  | { kind: "error"; errorId: string }
  | { kind: "stack" }
  | { kind: "search"; text: string; fix: boolean }
  | { kind: "help" };

const CLUSTER = /\bcluster\s*(?:#|id|number|no\.?)?\s*(-?\d{1,9})\b/i;
const ISSUE = /\bissue\s*#?\s*(\d{1,9})\b/i;
const QUOTED_ERROR_ID = /\b(?:error|event) `(.+)`/i;
/** A bare id has a digit in it, which tells "fix error abc123" from "fix error handling". */
const ERROR_ID =
  /\b(?:fix|explain|analy[sz]e|show|about)(?: for)?(?: (?:error|event))?(?: id)? [`"']?((?=[\w.:-]*\d)(?=[\w.:-]{4})[\w.:-]*\w)[`"']?[?.!]?$|\b([0-9a-f]{32})\b/i;
const FIX = /\b(?:fix|why|cause[ds]?|causing|solve|explain|debug)\b/i;
const LIKE =
  /\b(?:like|similar to|resembling|related to|matching|mentioning|involving|search(?: for)?|look for|seen)\s+(.+)/is;
const TOP =
  /\b(?:clusters?|top|biggest|largest|worst|most (?:common|frequent|often)|overview|summary|summari[sz]e|(?:what|anything)(?:'s|’s| is| has| went)? (?:broke|broken|breaking|wrong|failing|failed|happen\w*|going on|new)|look (?:at )?first)\b/i;
const ONLY_NOUNS =
  /^(?:(?:show|list|me|any|all|only|the|recent|latest|errors?|issues?|warnings?|problems?|for|in|from|of|are|there|were|what|which|how|many|have|has|did|do|we|see|seen|had|happened|total|events?)\b\W*)*$/i;
const GREETING = /^(?:hi|hello|hey|help|thanks?(?: you)?|what can you do)\W*$/i;
const SPAN =
  /\b(?:(?:in|over|during|for|from) )?(?:the )?(?:last|past|this) (\d{1,4})? ?(m(?:in(?:ute)?)?|h(?:our|r)?|d(?:ay)?|w(?:eek)?|month)s?\b|\b(today|yesterday|overnight|last night|tonight)\b/i;

function spanOf(question: string): { since?: string; until?: string; spanWords?: string } {
  const [, count = "1", unit, day] = SPAN.exec(question.toLowerCase()) ?? [];
  // The server does not know the asker's time zone, so days are counted back from now, and the answer says so.
  if (day === "yesterday") return { since: "48h", until: "24h", spanWords: "from 48 to 24 hours ago" };
  if (day) return { since: "24h", spanWords: "in the last 24 hours" };
  if (!unit) return {};
  const since = unit === "month" ? `${Number(count) * 30}d` : `${count}${unit[0]}`;
  return { since, spanWords: `in the last ${since}` };
}

function severityFloorOf(question: string): Severity | undefined {
  if (/\b(?:info|every severity|all severities)\b/i.test(question)) return "info";
  return /\b(?:only errors|errors only)\b/i.test(question) ? "error" : undefined;
}

/** @param services The project's services, so that one named in the question becomes a filter. */
export function intentOf(question: string, services: string[]): Intent {
  if (parseStack(question)) return { kind: "stack" };
  const text = question.trim().slice(0, 1000);
  if (GREETING.test(text)) return { kind: "help" };

  const fix = FIX.test(text);
  const like = /\b(?:i(?:'d| would) like|looks? like)\b/i.test(text)
    ? undefined
    : LIKE.exec(text.replace(SPAN, ""))?.[1]?.trim();
  const sought = like?.replace(/\s+before\W*$|[?.!\s]+$/i, "").replace(/^["'“](.*)["'”]$/s, "$1");
  // "Errors like cluster 5" names a cluster, but "errors like cluster 5 is down" quotes a message.
  if (sought && !/^(?:cluster|issue) #?\d+$/i.test(sought)) return { kind: "search", text: sought, fix };

  const clusterId = CLUSTER.exec(text)?.[1];
  if (clusterId) return { kind: "cluster", clusterId: Number(clusterId), fix };
  const issueId = ISSUE.exec(text)?.[1];
  if (issueId) return { kind: "issue", issueId: Number(issueId) };
  const errorId = QUOTED_ERROR_ID.exec(text)?.[1] ?? ERROR_ID.exec(text)?.slice(1).find(Boolean);
  if (errorId) return { kind: "error", errorId };

  const words = text
    .toLowerCase()
    .split(/[\s,?!"'`]+/)
    .map((word) => word.replace(/\.$/, ""));
  const service = services.find((name) => words.includes(name.toLowerCase()));
  const rest = words
    .filter((word) => word !== service?.toLowerCase())
    .join(" ")
    .replace(SPAN, "")
    .trim();
  if (!TOP.test(text) && !ONLY_NOUNS.test(rest)) return { kind: "search", text, fix };
  const limit =
    Number(/\btop (\d{1,3})\b|\b(\d{1,3}) (?:biggest|largest|worst|top|most)\b/i.exec(text)?.slice(1).find(Boolean)) ||
    undefined;
  return { kind: "top", limit, service, severityFloor: severityFloorOf(text), ...spanOf(text) };
}
