import { Time } from "@/components/ui/time";
import { cellText } from "@/lib/plan/text";
import { shortHash } from "@/lib/repository/wording";
import { formatCount, plural } from "@/lib/text";
import type { Table } from "@/lib/tools/table";
import { type CodeLine, CodeLines, diffLine } from "./code-lines";

type Row = Table["rows"][number];

const HEADING = "flex flex-wrap items-baseline gap-x-3 px-3 py-1.5 text-xs";

function sourceLines({ source, culprit_line }: Row): CodeLine[] {
  return cellText(source)
    .split("\n")
    .map((line) => {
      const tab = line.indexOf("\t");
      const number = Number(line.slice(0, tab));
      return { text: line.slice(tab + 1), numbers: [number], kind: number === culprit_line ? "culprit" : undefined };
    });
}

function extentOf({ matches, start_line, end_line, total_lines }: Row): string | undefined {
  if (matches) return plural(Number(matches), "matching line");
  return total_lines
    ? `lines ${cellText(start_line)} to ${cellText(end_line)} of ${formatCount(Number(total_lines))}`
    : undefined;
}

/** The rows of read_file or search_code. */
export function SourceRows({ rows }: { rows: Row[] }) {
  return (
    <div tabIndex={0} className="max-h-120 divide-y overflow-y-auto border-t">
      {rows.map((row) => (
        <div key={cellText(row.path)}>
          <p className={HEADING}>
            <code className="font-semibold wrap-anywhere">{cellText(row.path)}</code>
            <span className="text-muted">{extentOf(row)}</span>
          </p>
          {row.source ? <CodeLines lines={sourceLines(row)} label={`Source of ${cellText(row.path)}`} /> : null}
        </div>
      ))}
    </div>
  );
}

/** The rows of recent_commits. */
export function CommitRows({ rows }: { rows: Row[] }) {
  return (
    <div tabIndex={0} className="max-h-120 divide-y overflow-y-auto border-t">
      {rows.map(({ commit, date, author, subject, change }) => {
        const hash = shortHash(cellText(commit));
        return (
          <div key={hash}>
            <p className={HEADING}>
              <code title={cellText(commit)} className="text-muted">
                {hash}
              </code>
              <span className="min-w-0 flex-1 text-[13px] font-medium wrap-anywhere">{cellText(subject)}</span>
              <span className="text-muted">
                {cellText(author)}, <Time date={new Date(cellText(date))} />
              </span>
            </p>
            {change ? (
              <CodeLines lines={cellText(change).split("\n").map(diffLine)} label={`Change in ${hash}`} />
            ) : null}
          </div>
        );
      })}
    </div>
  );
}
