import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import type { Frame } from "@/lib/formats/event";
import { type JudgedFrame, ROLE_EXPLANATIONS } from "@/lib/grouping/frames/judge";

function Source({
  source: { before, line, after },
  lineNumber,
}: {
  source: NonNullable<Frame["source"]>;
  lineNumber?: number;
}) {
  return (
    <pre tabIndex={0} className="overflow-x-auto border-t bg-canvas py-1.5 leading-5">
      {[...before, line, ...after].map((text, index) => (
        <div
          key={index}
          className={clsx("w-max min-w-full pr-3", index === before.length ? "bg-accent-soft" : "text-muted")}
        >
          <span className="inline-block w-12 pr-3 text-right text-muted select-none">
            {lineNumber && lineNumber - before.length + index}
          </span>
          {text}
        </div>
      ))}
    </pre>
  );
}

/** The application's own frames are bold, and a library's recede. Only the culprit's source starts open. */
export function StackFrame({ judged: { frame, role }, isCulprit }: { judged: JudgedFrame; isCulprit: boolean }) {
  const own = role === "app";
  const place = [frame.file ?? frame.module ?? frame.package, frame.line, frame.line && frame.column]
    .filter(Boolean)
    .join(":");
  const row = "flex items-start gap-1.5 py-1.5 pr-3 pl-2";
  const heading = (
    <>
      <ChevronRight
        className={clsx("mt-0.5 size-3 shrink-0 text-muted group-open/frame:rotate-90", !frame.source && "invisible")}
      />
      <span className="min-w-0 flex-1 wrap-anywhere text-muted">
        <span title={ROLE_EXPLANATIONS[role]} className={clsx("mr-2", own && "font-semibold text-ink")}>
          {frame.function ?? "<unknown>"}
        </span>{" "}
        <span title={frame.module}>{place}</span>
      </span>
      {isCulprit && <span className="font-sans text-[11px] font-medium text-accent">culprit</span>}
    </>
  );
  if (!frame.source) return <div className={row}>{heading}</div>;
  return (
    <details open={isCulprit} className="group/frame">
      <summary className={clsx(row, "hover:bg-sunken")}>{heading}</summary>
      <Source source={frame.source} lineNumber={frame.line} />
    </details>
  );
}
