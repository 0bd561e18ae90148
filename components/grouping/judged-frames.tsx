import type { TellingException } from "@/lib/grouping/exceptions";
import { type JudgedFrame, ROLE_EXPLANATIONS } from "@/lib/grouping/frames/judge";
import { plural } from "@/lib/text";
import { Fold } from "@/components/ui/fold";
import { FrameName } from "./frame-name";

const FRAMES_UNFOLDED = 8;
/** An exception group can hold thousands between its members. */
const MOST_FRAMES = 200;

type Row = JudgedFrame & { of?: string };

function whyOf({ role, counts }: JudgedFrame): string {
  if (role === "app") return counts ? "" : "only leads into the recursion";
  return ROLE_EXPLANATIONS[role];
}

function FrameList({ label, rows }: { label: string; rows: Row[] }) {
  return (
    <ol aria-label={label} className="divide-y rounded-md border text-xs">
      {rows.slice(0, MOST_FRAMES).map((row, index) => (
        <li key={index} className="flex flex-wrap justify-between gap-x-3 px-3 py-1.5">
          <FrameName name={row.key} />
          <span className="wrap-anywhere text-muted">{[whyOf(row), row.of].filter(Boolean).join(" · ")}</span>
        </li>
      ))}
      {rows.length > MOST_FRAMES && (
        <li className="px-3 py-1.5 text-muted">and {plural(rows.length - MOST_FRAMES, "more frame")}</li>
      )}
    </ol>
  );
}

/** The frames that are in an event's fingerprint and, folded, those that are not, each with why. */
export function JudgedFrames({ exceptions }: { exceptions: TellingException[] }) {
  const rows = exceptions.flatMap(({ type, frames }) =>
    frames.map((frame): Row => ({ ...frame, of: exceptions.length > 1 ? type : undefined })),
  );
  if (rows.length === 0) return null;
  const [counted, ignored] = [rows.filter(({ counts }) => counts), rows.filter(({ counts }) => !counts)];
  const further = counted.slice(FRAMES_UNFOLDED);
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <p className="text-xs text-muted">{plural(counted.length, "frame")} counted</p>
      {counted.length > 0 && <FrameList label="Frames that counted" rows={counted.slice(0, FRAMES_UNFOLDED)} />}
      {further.length > 0 && (
        <Fold summary={`${further.length} more that counted`}>
          <FrameList label="More frames that counted" rows={further} />
        </Fold>
      )}
      {ignored.length > 0 && (
        <Fold summary={`${plural(ignored.length, "frame")} ignored`}>
          <FrameList label="Frames that were ignored" rows={ignored} />
        </Fold>
      )}
    </div>
  );
}
