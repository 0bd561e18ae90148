import { ChevronsUpDown } from "lucide-react";
import { isBareScript } from "@/components/grouping/frame-name";
import { Fold } from "@/components/ui/fold";
import { Notice } from "@/components/ui/notice";
import type { Exception, Frame } from "@/lib/formats/event";
import { culpritOf, frameName } from "@/lib/grouping/frames";
import { type JudgedFrame, judgeException } from "@/lib/grouping/frames/judge";
import type { ErrorDetail } from "@/lib/queries/get-error";
import { plural, shorten } from "@/lib/text";
import { StackFrame } from "./stack-frame";

const FRAMES_UNFOLDED = 15;
const SHORTEST_FOLD = 2;

const isOwn = ({ role }: JudgedFrame) => role === "app";

/** Runs of frames: those to show, and those to fold away because they tell little or lie far down the stack. */
function runsOf(frames: JudgedFrame[], culprit: Frame | undefined) {
  const runs: { folded: boolean; frames: JudgedFrame[] }[] = [];
  const hasOwn = frames.some(isOwn);
  let shown = 0;
  frames.forEach((judged) => {
    const tellsLittle = hasOwn ? !isOwn(judged) : judged.role === "repeat";
    const folded = judged.frame !== culprit && (shown >= FRAMES_UNFOLDED || tellsLittle);
    if (!folded) shown++;
    const run = runs.at(-1);
    if (run?.folded === folded) run.frames.push(judged);
    else runs.push({ folded, frames: [judged] });
  });
  return runs;
}

function nounFor(frames: JudgedFrame[]): string {
  // To grouping, all the frames of a minified script are one. To a reader they are not.
  if (frames.every(({ role, key }) => role === "repeat" && !isBareScript(key))) return "repeated frame";
  return frames.every(({ role }) => role === "library") ? "library frame" : "more frame";
}

function Frames({ exception, culprit }: { exception: Exception; culprit?: Frame }) {
  return (
    <div className="divide-y overflow-hidden rounded-md border font-mono text-xs [font-variant-ligatures:none]">
      {runsOf(judgeException(exception), culprit).map((run, index) => {
        const rows = run.frames.map((judged, depth) => (
          <StackFrame key={`${index} ${depth}`} judged={judged} isCulprit={judged.frame === culprit} />
        ));
        if (!run.folded || rows.length < SHORTEST_FOLD) return rows;
        return (
          <details key={index}>
            <summary className="flex items-center gap-1.5 bg-canvas px-2 py-1.5 font-sans text-muted hover:bg-sunken">
              <ChevronsUpDown className="size-3" />{" "}
              <span className="shrink-0">{plural(rows.length, nounFor(run.frames))}</span>
              {index === 0 && (
                <span className="truncate font-mono">thrown in {frameName(exception.frames[0] ?? {})}</span>
              )}
            </summary>
            <div className="divide-y border-t">{rows}</div>
          </details>
        );
      })}
    </div>
  );
}

export function StackTrace({ error: { exceptions, stackTrace, stackCut } }: { error: ErrorDetail }) {
  const culprit = culpritOf(exceptions);
  if (!stackTrace) return <p className="text-[13px] text-muted">This error came without a stack trace.</p>;
  const asText = (
    <pre tabIndex={0} className="max-h-96 overflow-auto rounded-md border bg-canvas p-3 text-xs leading-5">
      {stackTrace}
    </pre>
  );
  return (
    <div className="grid grid-cols-1 gap-3">
      {stackCut && <Notice tone="warn">This stack was too long to keep whole, so part of it is cut.</Notice>}
      {exceptions.map((exception, index) => (
        <div key={index} className="grid grid-cols-1 gap-2">
          {index > 0 && (
            <p className="line-clamp-4 text-[13px] wrap-anywhere">
              <span className="text-muted">{exception.isMember ? "In the group" : "Caused by"}</span>{" "}
              <span className="font-semibold">{exception.type || "another exception"}</span>
              {exception.message && `: ${exception.message}`}
            </p>
          )}
          {exception.frames.length > 0 && <Frames exception={exception} culprit={culprit} />}
          {exception.suppressed?.map((suppressed, number) => (
            <Fold
              key={number}
              summary={`Suppressed: ${[suppressed.type, shorten(suppressed.message, 200)].filter(Boolean).join(": ")}`}
            >
              {suppressed.frames.length > 0 && <Frames exception={suppressed} />}
            </Fold>
          ))}
        </div>
      ))}
      {exceptions.length === 0 ? (
        asText
      ) : (
        <details>
          <summary className="mb-2 w-fit text-xs text-muted hover:text-ink">As text</summary>
          {asText}
        </details>
      )}
    </div>
  );
}
