import type { ClusterRow } from "@/lib/queries/list-clusters";
import type { IssueWords } from "@/lib/queries/list-issue-words";
import type { Sums } from "@/lib/queries/sum-issues";
import { formatCount, plural } from "@/lib/text";
import { noSuchService } from "@/lib/tools/no-such-service";
import type { FlatTable } from "@/lib/tools/table";
import type { IntentOf } from "../question/types";
import type { Issue } from "./calls";
import { partWords } from "./part";
import { bold, bullets, commas, events, named, paragraphs, text, words } from "./phrases";

type Rows = FlatTable["rows"];
type Top = IntentOf<"top">;

const WORST_NAMED = 3;

export const NO_MODEL_NOTICE =
  "No language model is set up, so this answer comes straight from the tools. Set `ANTHROPIC_API_KEY`, or another provider's key, to ask anything.";
export const MODEL_FAILED_NOTICE = "The language model could not answer, so this comes straight from the tools.";
export const HELP =
  'Ask "what broke today?", "what is new?", "what came back?", "what did the latest release bring?", ' +
  '"how many users does issue 3 affect?", "is it getting worse?", "raw lines for cluster 7", ' +
  '"coverage today against yesterday" or "errors like connection refused", or paste a stack trace.';
export const NOTHING_CLOSE = `Nothing in this project is close to that. ${HELP}`;

const inQuotes = (list: string[]) => `"${text(list.join(" "))}"`;

export const nothingAbout = (list: string[]) =>
  `I cannot answer that. Nothing in this project is close to ${inQuotes(list)}, and without a model I know only what it holds. ${HELP}`;
/** Each way of giving up ends in the help. */
export const isNoAnswer = (answer: string) => answer !== HELP && answer.endsWith(HELP);
export const despite = (ignored: string[], answer: string) =>
  words(ignored.length > 0 && `I could not take ${inQuotes(ignored)} into account, so without it:`, answer);
export const notMentioned = (list: string[]) => `No issue mentions ${inQuotes(list)}.`;
export const onlyClosest = (unknown: string[]) =>
  `${unknown.length > 0 ? `No issue mentions ${inQuotes(unknown)}` : "No issue fits all of that"}, so I took the closest:`;

export const noChanges = (issue?: Issue) =>
  words(
    "Without a model, chat changes no issue.",
    issue && `${named(issue)} is still ${issue.status}.`,
    "Resolve, ignore, assign or merge an issue on its page or in the inbox, or with the tools `update_issue` and `merge_issues`.",
  );

function severitiesAndPlace({ only, floor = "warn", service, spanWords = "over all time" }: Top): string {
  return words(
    `of severity ${only ? `${only} only` : `${floor} and above`}`,
    service && `for ${text(service)}`,
    spanWords,
  );
}

/** @param all The rows with those that were left out for being resolved or ignored. */
export function ranking(intent: Top, rows: Rows, all: Rows): string {
  const { floor, saidAbove, service, limit = WORST_NAMED } = intent;
  const line = (row: Rows[number]) =>
    `${bold(row.label)}: ${commas(events(row.count), `cluster ${row.cluster_id}`, !service && row.services && `in ${text(row.services)}`, row.status !== "open" && text(row.status))}`;
  const worst = rows.slice(0, limit);
  const passedOver = all.slice(0, limit).filter((row) => !worst.includes(row));
  return paragraphs(
    words(
      saidAbove && `I took "above ${floor}" to include ${floor}.`,
      rows.length > 0
        ? `The worst ${severitiesAndPlace(intent)}:`
        : `There are no events ${severitiesAndPlace(intent)}.`,
    ),
    worst.map((row, index) => `${index + 1}. ${line(row)}`).join("\n"),
    passedOver.length > 0 && `Left out, since they need no work now: ${passedOver.map(line).join("; ")}.`,
  );
}

export const clusterCount = (intent: Top, table: FlatTable) =>
  `This project has **${plural(table.total_result_count, "cluster")}** ${severitiesAndPlace(intent)}.`;

export function totals(intent: Top, sums: Sums): string {
  const place = partWords({ ...intent, spanWords: intent.spanWords ?? "over all time" });
  const users = `**${plural(sums.users, "user")}** met an issue ${place}.`;
  const asked = intent.only
    ? `**${events(sums[intent.only])}** of severity ${intent.only}`
    : `**${events(sums.events)}**`;
  const counts = words(
    `There were ${asked} ${place}.`,
    `Of ${events(sums.events)} in ${plural(sums.issues, "issue")}, ${formatCount(sums.error)} are of severity error, ${formatCount(sums.warn)} warn and ${formatCount(sums.info)} info;`,
    `${formatCount(sums.events - sums.logs)} came as error reports and ${formatCount(sums.logs)} as log records.`,
  );
  return intent.facets.includes("users") ? words(users, counts) : counts;
}

export function unknownService(name: string, services: string[], mention?: IssueWords): string {
  return words(
    text(noSuchService(name, services)),
    mention && `${named({ ...mention, issue_id: mention.id })} mentions it, with ${events(mention.count)}.`,
    `To search the messages instead, ask "errors like ${text(name)}".`,
  );
}

const CAPTIONS = {
  root_cause: "Root cause",
  culprit: "Culprit",
  earlier_fix: "Fixed before",
  like_issue_fix: "Fixed in a like issue",
  runbook_passage: "Runbook",
  memory: "Remembered",
  first_check: "First check",
};

/** @param rows From `suggest_fix`. */
export function evidencePoints(rows: Rows): string[] {
  return Object.entries(CAPTIONS).flatMap(([name, caption]) =>
    rows
      .filter((row) => row.evidence === name)
      .map((row) =>
        name === "runbook_passage"
          ? `${caption}: ${text(row.citation)}`
          : `${caption}: ${text(row.detail)}${row.issue_id ? ` (issue ${row.issue_id})` : ""}`,
      ),
  );
}

export const evidence = (rows: Rows) =>
  paragraphs(`${bold(rows[0]?.detail)} (issue ${rows[0]?.issue_id})`, bullets(evidencePoints(rows)));

export const startWithFirst = (list: string, facts: string) => paragraphs(list, `Start with the first. ${facts}`);
export const closestMatch = (facts: string) => paragraphs("The closest match:", facts);
export const mostTypical = (facts: string) => `Its most typical event is ${facts}`;

export function matches(rows: Rows): string {
  const lines = rows.map(
    (row) =>
      `issue ${row.issue_id}, with ${events(row.count)}: **${text([row.error_type, row.error_message].filter(Boolean).join(": "))}**` +
      (row.status === "open"
        ? ""
        : ` (${commas(text(row.status), row.fix_note && `the fix was: ${text(row.fix_note)}`)})`),
  );
  return rows.length === 1
    ? `The closest match is ${lines[0]}`
    : `These are about equally close:\n\n- ${lines.join("\n- ")}`;
}

export function cluster({ clusterId, label, size, issues }: ClusterRow, askedId: number): string {
  return paragraphs(
    clusterId !== askedId && `Cluster ${askedId} has joined cluster ${clusterId}.`,
    `Cluster ${clusterId} is **${text(label)}**: ${events(size)} in ${plural(issues, "issue")}.`,
  );
}

export const noise = (table: FlatTable) =>
  `Noise holds what is like nothing else: ${events(table.total_result_count)}.`;

export function rawLines({ rows: { length }, total_result_count: total }: FlatTable): string | false {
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
