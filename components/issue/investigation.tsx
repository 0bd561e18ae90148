import { ChevronRight, LoaderCircle } from "lucide-react";
import Link from "next/link";
import { KeepFresh } from "@/components/shell/keep-fresh";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Time } from "@/components/ui/time";
import type { Investigation } from "@/lib/investigation/investigations";
import { links } from "@/lib/links";
import { describeUsage } from "@/lib/models/usage";
import { ReportFacts, ReportProse } from "./report";

interface Props {
  slug: string;
  investigation: Investigation;
  /** Whether the agent has a model and a checkout. */
  canPatch: boolean;
}

export function IssueInvestigation({ slug, investigation, canPatch }: Props) {
  const { issue_id, task_id, status, started_at, report } = investigation;
  const { facts = [], prose, usage, failure } = report ?? {};
  const origin = prose
    ? `Written by a model from the numbered facts${usage ? ` · ${describeUsage(usage)}` : ""}`
    : "The facts alone, with no model's prose";
  return (
    <details open aria-label="Investigation" className="group @container border-b px-5 py-3 text-[13px]">
      <summary className="flex items-center gap-2">
        <ChevronRight className="size-3.5 text-muted group-open:rotate-90" />
        <h2 className="caption">Investigation</h2>
        <span role="status" className="flex items-center gap-1.5 text-xs text-muted">
          {status === "done" ? (
            <Time date={new Date(started_at)} />
          ) : (
            <>
              <LoaderCircle className="size-3.5 animate-spin" />
              {report ? "The model is writing its report…" : "Gathering the facts…"}
            </>
          )}
        </span>
      </summary>
      {status === "running" && <KeepFresh seconds={1} />}
      <div className="mt-3 grid grid-cols-1 gap-4 empty:hidden">
        {failure && <Notice tone="warn">{failure}</Notice>}
        {prose && <ReportProse prose={prose} />}
        {facts.length > 0 && <ReportFacts slug={slug} issueId={issue_id} facts={facts} />}
        {status === "done" && (
          <footer className="flex flex-wrap items-center justify-between gap-2 text-xs text-muted">
            <span>
              {origin} ·{" "}
              <Link href={links.board(slug, { task: task_id })} prefetch={false} className="link">
                task {task_id}
              </Link>
            </span>
            {canPatch && (
              <ButtonLink
                href={links.chat(slug, { ask: `Propose a patch for issue ${issue_id}.` })}
                className="text-ink"
              >
                Ask for a patch
              </ButtonLink>
            )}
          </footer>
        )}
      </div>
    </details>
  );
}
