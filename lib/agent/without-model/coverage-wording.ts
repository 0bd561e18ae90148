import { formatCount, percent, plural } from "@/lib/text";
import { markdownText } from "@/lib/markdown";
import type { FlatTable } from "@/lib/tools/table";
import { dayAfter, type Period, todayInUtc } from "../question/periods";

function when({ first, last }: Period): string {
  if (first !== last) return `from ${first} to ${last}`;
  if (first === todayInUtc()) return `today (${first})`;
  return dayAfter(first) === todayInUtc() ? `yesterday (${first})` : `on ${first}`;
}

function totalOf(period: Period, rows: FlatTable["rows"]) {
  const days = rows.filter(({ day }) => String(day) >= period.first && String(day) <= period.last);
  const sum = (column: string) => days.reduce((total, row) => total + Number(row[column]), 0);
  const [records, parsed] = [sum("records"), sum("parsed")];
  if (records === 0) return { sentence: `There are no logs ${when(period)}.` };
  const share = percent(parsed / records);
  const missed = parsed < records ? `, and ${formatCount(records - parsed)} not` : "";
  const counts = `${formatCount(parsed)} of ${plural(records, "log record")} parsed${missed}`;
  return { share, sentence: `Coverage ${when(period)} is **${share}**: ${counts}.` };
}

/** From the shares as they are shown, so that the reader's own subtraction agrees. */
function difference(one?: string, other?: string): string {
  if (!one || !other) return "So there is nothing to compare.";
  const points = Number((parseFloat(one) - parseFloat(other)).toFixed(1));
  if (points === 0) return "That is no difference.";
  return `The former is **${plural(Math.abs(points), "point")} ${points > 0 ? "higher" : "lower"}**.`;
}

/** @param rows From `coverage_metrics`. */
export function coverageText(periods: Period[], rows: FlatTable["rows"], service?: string): string {
  const [one, other] = periods.map((period) => totalOf(period, rows));
  return [
    one?.sentence,
    other?.sentence,
    other && difference(one?.share, other.share),
    "Days are calendar days in UTC.",
    service && `This counts every service, not only ${markdownText(service)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function sourcesText(sources: { service: string | null; unparsed: number }[]): string | false {
  const each = sources.map(
    ({ service, unparsed }) => `**${markdownText(service ?? "no named service")}** (${plural(unparsed, "record")})`,
  );
  return each.length > 0 && `What was not understood came from ${each.join(", ")}.`;
}
