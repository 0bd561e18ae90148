import { SEVERITY_WEIGHT } from "@/lib/grouping/severity";
import { links } from "@/lib/links";
import { oneLine, plural, shorten } from "@/lib/text";
import { type Alert, isLoud } from "./alert";
import { RULE_KINDS } from "./rule-kinds";

const NAMED = 6;
const LINE_CHARACTERS = 200;

/** What every kind of destination is told. All its text is one line each, short, and not yet escaped. */
export interface Message {
  id: string;
  project: { name: string; slug: string };
  heading: string;
  url: string;
  /** The gravest first, and among those the loud ones, and then the earliest. */
  alerts: (Alert & { label: string; url: string })[];
  /** How many of them a chat message names. */
  named: number;
  /** "and 12 more", or empty. */
  more: string;
}

/** Without control characters, and those that turn text round. */
const lineOf = (text: string) =>
  shorten(oneLine(text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ")), LINE_CHARACTERS);

export const labelOf = ({ kind }: Alert) => (kind === "test" ? "Test" : RULE_KINDS[kind].name);

export function pathOf(slug: string, { kind, clusterId, issueIds: [issueId] }: Alert): string {
  if (clusterId !== undefined) return links.browse(slug, { cluster: clusterId });
  if (issueId !== undefined) return links.issue(slug, issueId);
  return kind === "test" ? links.alerts(slug) : links.logs(slug, { view: "coverage" });
}

export function messageOf(id: string, project: Message["project"], given: Alert[], publicUrl: string): Message {
  const alerts = given
    .toSorted(
      (a, b) =>
        SEVERITY_WEIGHT[b.severity] - SEVERITY_WEIGHT[a.severity] ||
        Number(isLoud(b)) - Number(isLoud(a)) ||
        a.at.localeCompare(b.at),
    )
    .map((alert) => ({
      ...alert,
      title: lineOf(alert.title),
      detail: lineOf(alert.detail),
      service: alert.service && lineOf(alert.service),
      label: labelOf(alert),
      url: publicUrl + pathOf(project.slug, alert),
    }));
  const [first, second] = alerts;
  const summary = second
    ? `${plural(alerts.length, "alert")}, first: ${first?.title}`
    : `${first?.label}: ${first?.title}`;
  return {
    id,
    project,
    heading: lineOf(`[${project.name}] ${summary}`),
    url: first && !second ? first.url : publicUrl + links.overview(project.slug),
    alerts,
    named: NAMED,
    more: alerts.length > NAMED ? `and ${alerts.length - NAMED} more` : "",
  };
}
