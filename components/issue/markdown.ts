import { markdownBlock, markdownText } from "@/lib/markdown";
import type { ErrorDetail } from "@/lib/queries/get-error";
import type { IssueDetail } from "@/lib/queries/issue-detail";
import { formatCount, percent, shorten } from "@/lib/text";

const BLOCK_CHARACTERS = 20_000;

/** An issue and one of its events, for a ticket or a chat. */
export function issueAsMarkdown(issue: IssueDetail, event: ErrorDetail | undefined, url: string): string {
  const seen = (date: Date, release?: string) => `${date.toISOString()}${release ? ` in ${release}` : ""}`;
  const facts = {
    Status: issue.status,
    Severity: issue.severity,
    Service: issue.service,
    Culprit: issue.places[0],
    Events: formatCount(issue.count),
    Users: issue.users > 0 && formatCount(issue.users),
    "First seen": seen(issue.firstSeen, issue.releases?.first),
    "Last seen": seen(issue.lastSeen, issue.releases?.last),
    Assignee: issue.assignee?.name,
    "Last fix": issue.fixNote,
  };
  const list = (lines: string[]) => lines.map((line) => `- ${markdownText(line)}`).join("\n");
  const part = (title: string, body: string | undefined) => body && `### ${title}\n\n${body}`;
  const distinct = issue.tags.filter(({ isDistinct }) => isDistinct);
  const fixes = issue.similar.filter(({ fixNote }) => fixNote);
  const text = event && (event.raw ?? (event.stackTrace || event.message));
  return [
    `## ${markdownText(issue.title)}`,
    `[Issue ${issue.id}](${url})`,
    list(Object.entries(facts).flatMap(([name, value]) => (value ? `${name}: ${value}` : []))),
    part(
      `Event of ${event?.timestamp.toISOString()}`,
      text && markdownBlock(shorten(text.trimEnd(), BLOCK_CHARACTERS)),
    ),
    part(
      "What sets it apart",
      list(
        distinct.map(
          (tag) => `${tag.key} ${tag.value}: ${percent(tag.share)} here, ${percent(tag.elsewhere)} elsewhere`,
        ),
      ),
    ),
    part(
      "How similar issues were fixed",
      list(fixes.map(({ issueId, title, fixNote }) => `Issue ${issueId}, ${title}: ${fixNote}`)),
    ),
  ]
    .filter(Boolean)
    .join("\n\n");
}
