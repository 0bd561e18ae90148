import { Fragment } from "react";
import { plural } from "@/lib/text";
import { IssueLink } from "./issue-link";
import type { Outcome } from "./request";

const ISSUES_NAMED = 4;
const DONE = {
  merge: "Merged into",
  accept: "Merged into",
  split: "Split into",
  reject: "Kept apart:",
  undo: "Undone. Back to",
};

/** What came of a correction. */
export function Told({ slug, kind, issues }: { slug: string } & Exclude<Outcome, { error: string }>) {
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
