import clsx from "clsx";
import { Section } from "@/components/ui/document";
import type { GroupingPreview as Preview } from "@/lib/queries/preview-grouping";
import type { RuleReach } from "@/lib/rules/preview-grouping";
import { formatCount, plural } from "@/lib/text";
import { GroupingChanges } from "./grouping-changes";
import { PreviewNotices } from "./preview-notices";
import type { Previewed } from "./use-preview";

const FRAMES_SHOWN = 6;

function Reach({ conditions, mark, events, issues, outweighed, frames }: RuleReach) {
  const decided = `an earlier rule decides ${outweighed === events ? "all" : formatCount(outweighed)} of them`;
  return (
    <li className="grid grid-cols-1 gap-0.5 px-3 py-2 wrap-anywhere">
      <code className="text-xs">{conditions}</code>
      <p className={events === outweighed ? "text-warn" : "text-muted"}>
        {events === 0
          ? "Matches nothing in the sample."
          : `Matches ${plural(events, "event")} in ${plural(issues, "issue")}${outweighed > 0 ? `, but ${decided}` : ""}.`}
        {frames.length > 0 && (
          <>
            {mark === "ignore" ? " Ignores " : ` Marks as ${mark ?? ""} `}
            <code className="text-xs text-ink">{frames.slice(0, FRAMES_SHOWN).join(", ")}</code>
            {frames.length > FRAMES_SHOWN && ` and ${formatCount(frames.length - FRAMES_SHOWN)} more`}.
          </>
        )}
      </p>
    </li>
  );
}

function Findings({ slug, preview }: { slug: string; preview: Preview }) {
  const { sample, changed, rules } = preview;
  if (sample.events === 0) return <p className="text-muted">This project has no events to try the rules on yet.</p>;
  return (
    <>
      <p role="status">
        Tried on {plural(sample.events, "recent event")} from {plural(sample.issues, "issue")}:{" "}
        {changed === 0 ? "none" : formatCount(changed)} would get another fingerprint than under the saved rules.
      </p>
      {rules.length > 0 && (
        <ol aria-label="What each rule matches" className="divide-y rounded-md border">
          {rules.map((reach, index) => (
            <Reach key={index} {...reach} />
          ))}
        </ol>
      )}
      <GroupingChanges slug={slug} preview={preview} />
    </>
  );
}

export function GroupingPreview({
  slug,
  preview,
  faults,
  error,
  isStale,
}: { slug: string } & Previewed<Preview | null>) {
  return (
    <Section
      title="What would change"
      lead="For new events like the recent ones. Rules apply to new events only: those that are stored stay in their issues."
    >
      <PreviewNotices faults={faults} error={error} />
      <div
        aria-busy={isStale}
        className={clsx(
          "grid grid-cols-1 gap-4 text-[13px] transition-opacity",
          preview && (faults ?? error ?? isStale) && "opacity-50",
        )}
      >
        {preview ? (
          <Findings slug={slug} preview={preview} />
        ) : (
          <p className="text-muted">
            {isStale ? "Trying the rules…" : "Write a grouping rule to see its effect before you save it."}
          </p>
        )}
      </div>
    </Section>
  );
}
