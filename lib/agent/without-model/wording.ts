import type { ClusterRow } from "@/lib/queries/list-clusters";
import { formatCount, plural } from "@/lib/text";
import { noSuchService } from "@/lib/tools/no-such-service";
import { markdownText } from "@/lib/markdown";
import type { Cell, Table } from "@/lib/tools/table";
import type { Intent } from "../question/intent";

type Rows = Table["rows"];

export const NO_MODEL_NOTICE =
  "No language model is set up, so this answer comes straight from the tools. Set `ANTHROPIC_API_KEY` to ask anything.";
export const HELP =
  'Ask "what broke today?", "top clusters above warn in the last hour", "only errors for payment-api", ' +
  '"show cluster 5", "raw lines for cluster 7", "coverage today against yesterday", ' +
  '"errors like connection refused" or "how do I fix issue 3?", or paste a stack trace.';
export const NOTHING_CLOSE = `Nothing in this project is close to that. ${HELP}`;

const text = (cell: Cell | undefined) => markdownText(String(cell ?? ""));
const events = (count: Cell | undefined) => plural(Number(count), "event");
export const paragraphs = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join("\n\n");

export function ranking(intent: Intent & { kind: "top" }, rows: Rows): string {
  const { only, floor = "warn", saidAbove, service, spanWords = "over all time", ignored } = intent;
  const severities = only ? `${only} only` : `${floor} and above`;
  const which = `of severity ${severities} ${service ? `for ${text(service)} ` : ""}${spanWords}`;
  const worst = rows
    .slice(0, 3)
    .map((row, index) => `${index + 1}. **${text(row.label)}**: ${events(row.count)}, cluster ${row.cluster_id}`);
  const understood = [
    ignored.length > 0 && `I could not take "${text(ignored.join(" "))}" into account.`,
    saidAbove && `I took "above ${floor}" to include ${floor}.`,
    rows.length > 0 ? `The worst ${which}:` : `There are no events ${which}.`,
  ];
  return paragraphs(understood.filter(Boolean).join(" "), worst.join("\n"));
}

export function unknownService(name: string, services: string[]): string {
  return `${text(noSuchService(name, services))} To search the messages instead, ask "errors like ${text(name)}".`;
}

export function evidence(rows: Rows): string {
  const captions = {
    root_cause: "Root cause",
    culprit: "Culprit",
    earlier_fix: "Fixed before",
    like_issue_fix: "Fixed in a like issue",
    first_check: "First check",
  };
  const points = Object.entries(captions).flatMap(([name, caption]) =>
    rows
      .filter((row) => row.evidence === name)
      .map((row) => `- ${caption}: ${text(row.detail)}${row.issue_id ? ` (issue ${row.issue_id})` : ""}`),
  );
  return paragraphs(`**${text(rows[0]?.detail)}** (issue ${rows[0]?.issue_id})`, points.join("\n"));
}

export const startWithFirst = (list: string, facts: string) => paragraphs(list, `Start with the first. ${facts}`);
export const closestMatch = (facts: string) => paragraphs("The closest match:", facts);
export const mostTypical = (facts: string) => `Its most typical event is ${facts}`;
export const noIssue = (issueId: number) => `This project has no issue ${issueId}.`;

export function matches(rows: Rows): string {
  const named = rows.map(
    (row) =>
      `issue ${row.issue_id}, with ${events(row.count)}: **${text([row.error_type, row.error_message].filter(Boolean).join(": "))}**`,
  );
  return rows.length === 1
    ? `The closest match is ${named[0]}`
    : `These are about equally close:\n\n- ${named.join("\n- ")}`;
}

export function cluster({ clusterId, label, size, issues }: ClusterRow, askedId: number): string {
  return paragraphs(
    clusterId !== askedId && `Cluster ${askedId} has joined cluster ${clusterId}.`,
    `Cluster ${clusterId} is **${text(label)}**: ${events(size)} in ${plural(issues, "issue")}.`,
  );
}

export const noise = (table: Table) => `Noise holds what is like nothing else: ${events(table.total_result_count)}.`;

export function rawLines({ rows: { length }, total_result_count: total }: Table): string | false {
  const newest = length === 1 ? "event" : events(length);
  return (
    length > 0 &&
    `Above are the raw lines of its newest ${newest}, of ${formatCount(total)} in all, with secrets masked.`
  );
}

export function culprit(frame: Rows[number]): string {
  const place = [frame.file ?? frame.module, frame.line].filter(Boolean).join(":");
  return `Look first at **${text(frame.function)}** in ${text(place)}.`;
}
