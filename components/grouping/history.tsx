import clsx from "clsx";
import { PaneHeading } from "@/components/browse/pane";
import { ButtonLink } from "@/components/ui/button";
import { Pattern } from "@/components/ui/pattern";
import { Time } from "@/components/ui/time";
import { type CorrectionRow, describeCorrection } from "@/lib/queries/list-corrections";
import { CorrectButton } from "./corrections";
import { IssueLink } from "./issue-link";

function Entry({ slug, correction, blocker }: { slug: string; correction: CorrectionRow; blocker?: CorrectionRow }) {
  const { id, title, by, createdAt, undoneAt, blockedBy } = correction;
  const told = describeCorrection(correction);
  const reasonId = `blocked-${id}`;
  return (
    <li className="grid grid-cols-[minmax(0,1fr)_auto] gap-y-0.5 py-2 pr-2 pl-4 text-xs text-muted">
      <p className={clsx("text-[13px]", undoneAt ? "line-through" : "text-ink")}>
        {told.split(/((?:issue )?\d+)/).map((part, index) =>
          index % 2 === 0 ? (
            part
          ) : (
            <IssueLink key={index} slug={slug} id={Number(part.replace("issue ", ""))}>
              {part}
            </IssueLink>
          ),
        )}
      </p>
      {undoneAt ? (
        <span className="px-2 leading-5">undone</span>
      ) : (
        <CorrectButton
          variant="quiet"
          request={{ kind: "undo", correctionId: id }}
          blocked={blockedBy !== null}
          aria-label={`Undo: ${told}`}
          aria-describedby={blockedBy ? reasonId : undefined}
          className="-my-1"
        >
          Undo
        </CorrectButton>
      )}
      {title && (
        <p title={title} className="col-span-2 truncate pr-2">
          <Pattern text={title} />
        </p>
      )}
      <p className="col-span-2 truncate pr-2">
        <Time date={createdAt} />
        {by && ` by ${by}`}
      </p>
      {blockedBy && !undoneAt && (
        <p id={reasonId} className="col-span-2 pr-2">
          First undo {blocker ? `“${describeCorrection(blocker)}”` : "the later change to these issues"}.
        </p>
      )}
    </li>
  );
}

interface Props {
  slug: string;
  title: string;
  corrections: CorrectionRow[];
  /** Where there are older ones. */
  moreLink?: string;
}

export function History({ slug, title, corrections, moreLink }: Props) {
  return (
    <section aria-label={title} className="border-b">
      <PaneHeading title={title} />
      <ol className="divide-y">
        {corrections.map((correction) => (
          <Entry
            key={correction.id}
            slug={slug}
            correction={correction}
            blocker={corrections.find(({ id }) => id === correction.blockedBy)}
          />
        ))}
      </ol>
      {corrections.length === 0 && (
        <p className="px-4 py-3 text-[13px] text-muted">
          None yet. Merges, splits and answers are listed here, and can be undone.
        </p>
      )}
      {moreLink && (
        <ButtonLink variant="quiet" href={moreLink} scroll={false} className="mb-2 ml-2">
          Show older
        </ButtonLink>
      )}
    </section>
  );
}
