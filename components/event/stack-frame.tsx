import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { Facts } from "@/components/ui/facts";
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
  const { source, variables, built } = frame;
  const opens = Boolean(source ?? variables ?? built);
  const own = role === "app";
  const place = [frame.file ?? frame.module ?? frame.package, frame.line, frame.line && frame.column]
    .filter(Boolean)
    .join(":");
  const row = "flex items-start gap-1.5 py-1.5 pr-3 pl-2";
  const heading = (
    <>
      <ChevronRight
        className={clsx("mt-0.5 size-3 shrink-0 text-muted group-open/frame:rotate-90", !opens && "invisible")}
      />
      <span className="min-w-0 flex-1 wrap-anywhere text-muted">
        <span title={ROLE_EXPLANATIONS[role]} className={clsx("mr-2", own && "font-semibold text-ink")}>
          {frame.function ?? frame.address ?? (built && source ? "<top level>" : "<unknown>")}
        </span>{" "}
        <span title={frame.module}>{place}</span>
      </span>
      {isCulprit && <span className="font-sans text-[11px] font-medium text-accent">culprit</span>}
    </>
  );
  if (!opens) return <div className={row}>{heading}</div>;
  return (
    <details open={isCulprit} className="group/frame">
      <summary className={clsx(row, "hover:bg-sunken")}>{heading}</summary>
      {source && <Source source={source} lineNumber={frame.line} />}
      {variables && (
        <div
          role="group"
          aria-label="Local variables"
          tabIndex={0}
          className="max-h-72 overflow-y-auto border-t px-3 py-2"
        >
          <Facts facts={Object.entries(variables).map(([name, value]) => [name, value || '""'])} />
        </div>
      )}
      {built && (
        <p className="border-t px-3 py-1.5 font-sans text-[11px] wrap-anywhere text-muted">
          Built as {built.url}:{built.line}:{built.column}
          {!source && ". Its map holds no source text; upload it with the sources."}
        </p>
      )}
    </details>
  );
}
