import Link from "next/link";
import { type FindingActions, FindingRow } from "@/components/board/finding-row";
import type { Finding } from "@/lib/board/findings";
import { links } from "@/lib/links";
import { Aside } from "./aside";

interface Props {
  slug: string;
  issueId: number;
  findings: Finding[];
  total: number;
  /** The task of the report on this page. Its findings say the same, and start folded. */
  reportedTask?: number;
  actions?: FindingActions;
}

export function IssueFindings({ slug, issueId, findings, total, reportedTask, actions }: Props) {
  if (total === 0) return null;
  return (
    <Aside title="Findings">
      <ol className="grid grid-cols-1 gap-3">
        {findings.map((finding) => (
          <FindingRow
            key={finding.id}
            slug={slug}
            finding={finding}
            actions={actions}
            on="issue"
            fits={finding.taskId === reportedTask ? 0 : 400}
          />
        ))}
      </ol>
      {total > findings.length && (
        <Link href={links.findings(slug, { issue: issueId })} prefetch={false} className="w-fit text-xs link">
          All {total} findings
        </Link>
      )}
    </Aside>
  );
}
