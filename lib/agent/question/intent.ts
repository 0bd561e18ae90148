import { parseStack } from "@/lib/formats/stacks/parse";
import { type Period, periodsOf } from "./periods";
import { serviceIn, wordUsedAsService } from "./service";
import { type Severities, severitiesOf, withoutSeverity } from "./severities";
import { type Span, spanOf, withoutSpan } from "./span";
import { particularWords } from "./words";

/** What a common question asks for, as far as rules can tell. */
export type Intent =
  | ({
      kind: "top";
      limit?: number;
      service?: string;
      fix: boolean;
      /** Whether it asks for the raw lines of the worst. */
      raw: boolean;
      ignored: string[];
    } & Severities &
      Span)
  | { kind: "cluster"; clusterId: number; fix: boolean; raw: boolean; limit?: number }
  | { kind: "coverage"; periods: Period[]; service?: string }
  | { kind: "unknown service"; name: string }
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
const RAW = /\b(?:raw|lines?|logs?|records?|originals?|samples?|examples?|assignments?)\b/i;
const RAW_OF_TOP = /\braw\b|\b(?:lines|logs) (?:of|for|from|in) the (?:top|worst|biggest|largest)\b/i;
const LINE_LIMIT =
  /(?<!cluster\W*)\b([1-9]\d{0,3}) (?:raw |log |sample )*(?:lines?|logs|records?|events?|samples?|examples?)\b/i;
const COVERAGE = [
  /\b(?:coverage|unparsed|pars(?:e|ing) rate)\b/i,
  // "The price could not be parsed" quotes a message.
  /\b(?:how (?:much|many|well)|share|percent(?:age)?|logs?|lines|records)\b.*\b(?:parsed?|understood|understand|recogni[sz]ed)\b/i,
];
const GREETING = /^(?:hi|hello|hey|help|thanks?(?: you)?|what can you do)\W*$/i;
const LIMIT = /\btop (\d{1,3})\b|\b(\d{1,3}) (?:biggest|largest|worst|top|most)\b/i;
/** Words that ask for a ranking whatever else the question says. */
const RANKING =
  /\b(?:clusters?|top|biggest|largest|worst|most|overview|summary|summari[sz]e|first|latest|newest|new|spikes?)\b/i;

/** What follows "errors like". "Like cluster 5" names a cluster, but "like cluster 5 is down" quotes a message. */
function soughtIn(question: string): string | undefined {
  const sought = LIKE.exec(question)?.[1]
    ?.replace(/\s+before\W*$|[?.!\s]+$/i, "")
    .replace(/^["'“](.*)["'”]$/s, "$1");
  if (!sought || /^(?:cluster|issue) #?\d+$/i.test(sought)) return undefined;
  // "What have we seen today?" seeks nothing in particular.
  const general = /\bseen\b/i.test(question) && particularWords(withoutSeverity(withoutSpan(sought))).length === 0;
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
  if (clusterId) {
    const limit = Number(LINE_LIMIT.exec(text)?.[1]) || undefined;
    return { kind: "cluster", clusterId: Number(clusterId), fix, raw: RAW.test(text), limit };
  }
  const issueId = ISSUE.exec(text)?.[1];
  if (issueId) return { kind: "issue", issueId: Number(issueId) };
  const errorId = ERROR_IDS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  if (errorId) return { kind: "error", errorId };

  const { service, rest } = serviceIn(withoutSpan(text).replace(LIMIT, ""), services);
  if (COVERAGE.some((pattern) => pattern.test(text))) return { kind: "coverage", periods: periodsOf(text), service };

  const ignored = particularWords(withoutSeverity(rest));
  // A second service is no text to search for.
  const isRanking = RANKING.test(text) || serviceIn(rest, services).service !== undefined;
  const unknown = !service && (isRanking || ignored.length === 1) && wordUsedAsService(rest, ignored);
  if (unknown) return { kind: "unknown service", name: unknown };
  if (ignored.length > 0 && !isRanking) return { kind: "search", text, fix };

  const limit = Number(LIMIT.exec(text)?.slice(1).find(Boolean)) || undefined;
  const raw = RAW_OF_TOP.test(text);
  return { kind: "top", limit, service, fix, raw, ignored, ...severitiesOf(rest), ...spanOf(text) };
}
