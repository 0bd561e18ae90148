import clsx from "clsx";
import { Check, CircleAlert, LoaderCircle, X } from "lucide-react";
import { Fragment } from "react";
import { Button } from "@/components/ui/button";
import { plural } from "@/lib/text";
import { IssueLink } from "./issue-link";
import { KeyHint } from "./key-hint";
import { type Outcome, undoableOf } from "./request";

const ISSUES_NAMED = 4;
const DONE = {
  merge: "Merged into",
  accept: "Merged into",
  split: "Split into",
  reject: "Kept apart:",
  undo: "Undone. Back to",
};

function Told({ slug, outcome }: { slug: string; outcome: Outcome }) {
  if ("error" in outcome) return <span className="text-error">{outcome.error}</span>;
  const { kind, issues } = outcome;
  return (
    <>
      {DONE[kind]}{" "}
      {issues.slice(0, ISSUES_NAMED).map(({ id, count }, index) => (
        <Fragment key={id}>
          {index > 0 && (index === issues.length - 1 ? " and " : ", ")}
          <IssueLink slug={slug} id={id}>
            issue {id}
          </IssueLink>{" "}
          <span className="text-muted">({plural(count, "event")})</span>
        </Fragment>
      ))}
      {issues.length > ISSUES_NAMED && ` and ${issues.length - ISSUES_NAMED} more`}
    </>
  );
}

interface Props {
  slug: string;
  outcome: Outcome | null;
  pending: boolean;
  undo: () => void;
  dismiss: () => void;
}

/** Its live region is there before it has anything to say, or a screen reader would miss the first outcome. */
export function OutcomeBar({ slug, outcome, pending, undo, dismiss }: Props) {
  const failed = outcome !== null && "error" in outcome;
  const Icon = pending ? LoaderCircle : failed ? CircleAlert : Check;
  const shown = outcome !== null || pending;
  return (
    <div className={clsx(shown && "flex min-h-10 items-center gap-2 border-t bg-sunken py-1 pr-2 pl-4 text-[13px]")}>
      {shown && (
        <Icon className={clsx("size-3.5 shrink-0", pending ? "animate-spin" : failed ? "text-error" : "text-accent")} />
      )}
      <p role="status" aria-label="Outcome" className="min-w-0 wrap-anywhere">
        {pending ? "Saving" : outcome && <Told slug={slug} outcome={outcome} />}
      </p>
      {!pending && undoableOf(outcome) !== undefined && (
        <Button aria-keyshortcuts="u" onClick={undo}>
          Undo <KeyHint>u</KeyHint>
        </Button>
      )}
      {!pending && outcome && (
        <Button variant="quiet" aria-label="Dismiss" onClick={dismiss} className="ml-auto">
          <X />
        </Button>
      )}
    </div>
  );
}
