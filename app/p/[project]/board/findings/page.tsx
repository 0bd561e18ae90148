import { z } from "zod";
import { wordsSchema } from "@/app/_lib/selection";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { BoardColumn, BoardFrame } from "@/components/board/board-frame";
import { ConnectAgent } from "@/components/board/connect-agent";
import { BoardFilters } from "@/components/board/filters";
import { FindingRow } from "@/components/board/finding-row";
import { NoMatch } from "@/components/board/no-match";
import { choiceOf } from "@/components/board/words";
import { Notice } from "@/components/ui/notice";
import { PagedList } from "@/components/ui/pager";
import type { Option } from "@/components/ui/select";
import { listFindings } from "@/lib/board/findings";
import { listFinders } from "@/lib/board/names";
import { rowIdTextSchema } from "@/lib/db/client";
import { type FindingSelection, links } from "@/lib/links";
import { lineSchema } from "@/lib/passages/prose";
import { queryOf } from "@/lib/passages/query";
import { countSchema, ignoring } from "@/lib/workflow/selection";
import { boardActions } from "../allowed";

export const metadata = { title: "Findings" };

const PER_PAGE = 25;
const MARKS: Option[] = [
  ["", "Verified or not"],
  ["yes", "Verified"],
  ["no", "Not verified"],
];

const selectionSchema = z.object({
  q: wordsSchema,
  agent: ignoring(lineSchema),
  issue: ignoring(rowIdTextSchema),
  verified: ignoring(z.enum(["yes", "no"])),
  page: ignoring(countSchema),
}) satisfies z.ZodType<FindingSelection>;

// It does not refresh by itself: a new row would move another's Verify button under the pointer.
export default async function FindingsPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const { page: wanted = 1, ...asked } = selectionSchema.parse(await searchParams);
  const { q, agent, issue, verified } = asked;
  // A search gives its closest alone.
  const page = q ? 1 : wanted;
  const query = q ? await queryOf(scope, q) : undefined;
  const { findings, total } = await listFindings(scope, {
    query,
    agent,
    issueId: issue,
    isVerified: verified && verified === "yes",
    limit: PER_PAGE,
    offset: (page - 1) * PER_PAGE,
  });
  const finders = await listFinders(scope);
  const actions = boardActions(slug, scope);
  const choices = [choiceOf("Agent", finders), { name: "verified", label: "Mark", options: MARKS }];
  return (
    <BoardFrame
      slug={slug}
      isAdmin={scope.rights.includes("admin")}
      current="Findings"
      tools={
        finders.length > 0 && (
          <BoardFilters
            path={links.findings(slug)}
            asked={asked}
            search="Search findings by meaning or text"
            choices={choices}
          />
        )
      }
    >
      {finders.length === 0 ? (
        <ConnectAgent slug={slug} title="Nothing has been found yet">
          What Investigate and other agents find out is kept here, for a person to verify.
        </ConnectAgent>
      ) : (
        <BoardColumn>
          {query?.note && <Notice tone="info">{query.note}</Notice>}
          {total === 0 ? (
            <NoMatch
              what="finding"
              filters={{ "anything like": q, agent, issue, verified }}
              href={links.findings(slug)}
            />
          ) : (
            <PagedList
              what={q ? "closest findings" : "findings"}
              page={page}
              pageSize={PER_PAGE}
              total={total}
              linkTo={(page) => links.findings(slug, { ...asked, page })}
            >
              {findings.map((finding) => (
                <FindingRow
                  key={finding.id}
                  slug={slug}
                  finding={finding}
                  actions={actions}
                  className="px-4 pt-3 pb-2"
                />
              ))}
            </PagedList>
          )}
        </BoardColumn>
      )}
    </BoardFrame>
  );
}
