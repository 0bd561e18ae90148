import { parseStack } from "@/lib/formats/stacks/parse";
import type { Severity } from "@/lib/grouping/severity";
import { type Span, spanOf, withoutSpan } from "./span";

/** What a common question asks for, as far as rules can tell. */
export type Intent =
  | ({
      kind: "top";
      limit?: number;
      service?: string;
      severityFloor?: Severity;
      fix: boolean;
      ignored: string[];
    } & Span)
  | { kind: "cluster"; clusterId: number; fix: boolean }
  | { kind: "issue"; issueId: number }
  | { kind: "error"; errorId: string }
  | { kind: "stack" }
  | { kind: "search"; text: string; fix: boolean }
  | { kind: "help" };

const CLUSTER = /\bcluster\s*(?:#|id|number|no\.?)?\s*(-?\d{1,9})\b/i;
const ISSUE = /\bissue\s*#?\s*(\d{1,9})\b/i;
/** In backticks; or 32 hex digits; or with a digit in it, which tells "fix error abc123" from "fix error handling". */
const ERROR_IDS = [
  /\b(?:error|event) `(.+)`/i,
  /\b([0-9a-f]{32})\b/i,
  /\b(?:fix|explain|analy[sz]e|show|about)(?: for)?(?: error| event)?(?: id)? ["']?((?=[\w.:-]*\d)[\w.:-]{3,}\w)["']?[?.!]?$/i,
];
const FIX = /\b(?:fix|why|cause[ds]?|causing|solve|explain|debug)\b/i;
const LIKE =
  /(?<!'d |would |looks? )\b(?:like|similar to|resembling|related to|matching|mentioning|involving|search(?: for)?|look for|seen)\s+(.+)/is;
const GREETING = /^(?:hi|hello|hey|help|thanks?(?: you)?|what can you do)\W*$/i;
const LIMIT = /\btop (\d{1,3})\b|\b(\d{1,3}) (?:biggest|largest|worst|top|most)\b/i;
/** Words that ask for a ranking whatever else the question says. */
const RANKING =
  /\b(?:clusters?|top|biggest|largest|worst|most|overview|summary|summari[sz]e|first|latest|newest|new|spikes?|warnings?)\b/i;

/** A question made only of these names no particular failure. */
const GENERAL_WORDS = new Set(
  `a about all an and any anything are at been biggest break breaking broke broken by can cause causing cluster clusters common could
  count d debug did do does down during error errors event events everything explain fail failed failing failure failures fire first fix for
  frequent from get give going got had happen happened happening has have here how i in info is issue issues it largest like list
  look main many me most much my of often on only our over overview please problem problems project s see seen service services
  severities severity should show size solve summarise summarize summary tell the there top total up was we went were what whats where
  which why with worst would wrong you`.split(/\s+/),
);

const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}]+(?:[._-][\p{L}\p{N}]+)*/gu) ?? [];
const singular = (word: string) => word.replace(/s$/, "");

function severityFloorOf(question: string): Severity | undefined {
  if (/\b(?:info|all severities)\b/i.test(question)) return "info";
  return /\b(?:only errors|errors only)\b/i.test(question) ? "error" : undefined;
}

/** What follows "errors like". "Like cluster 5" names a cluster, but "like cluster 5 is down" quotes a message. */
function soughtIn(question: string): string | undefined {
  const sought = LIKE.exec(question)?.[1]
    ?.replace(/\s+before\W*$|[?.!\s]+$/i, "")
    .replace(/^["'“](.*)["'”]$/s, "$1");
  if (!sought || /^(?:cluster|issue) #?\d+$/i.test(sought)) return undefined;
  // "What have we seen today?" seeks nothing in particular.
  const general = /\bseen\b/i.test(question) && wordsOf(withoutSpan(sought)).every((word) => GENERAL_WORDS.has(word));
  return general ? undefined : sought;
}

/** @param services The project's services, so that one named in the question becomes a filter. */
export function intentOf(question: string, services: string[]): Intent {
  if (parseStack(question)) return { kind: "stack" };
  const text = question.trim().slice(0, 1000);
  if (GREETING.test(text)) return { kind: "help" };

  const fix = FIX.test(text);
  const sought = soughtIn(text);
  if (sought) return { kind: "search", text: sought, fix };
  const clusterId = CLUSTER.exec(text)?.[1];
  if (clusterId) return { kind: "cluster", clusterId: Number(clusterId), fix };
  const issueId = ISSUE.exec(text)?.[1];
  if (issueId) return { kind: "issue", issueId: Number(issueId) };
  const errorId = ERROR_IDS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  if (errorId) return { kind: "error", errorId };

  const particular = wordsOf(withoutSpan(text).replace(LIMIT, "")).filter((word) => !GENERAL_WORDS.has(word));
  const names = (service: string | undefined) => (word: string) =>
    singular(word) === singular(service?.toLowerCase() ?? " ");
  const service = services.find((name) => particular.some(names(name)));
  const ignored = particular.filter((word) => !names(service)(word));
  if (ignored.length > 0 && !RANKING.test(text)) return { kind: "search", text, fix };

  const limit = Number(LIMIT.exec(text)?.slice(1).find(Boolean)) || undefined;
  return { kind: "top", limit, service, severityFloor: severityFloorOf(text), fix, ignored, ...spanOf(text) };
}
