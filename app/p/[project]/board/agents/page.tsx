import { z } from "zod";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { BoardColumn, BoardFrame } from "@/components/board/board-frame";
import { ConnectAgent } from "@/components/board/connect-agent";
import { MessageRow } from "@/components/board/message-row";
import { OutputTable } from "@/components/board/output-table";
import { duration } from "@/components/board/words";
import { KeepFresh } from "@/components/shell/keep-fresh";
import { Section } from "@/components/ui/document";
import { PagedList } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { sumOutput } from "@/lib/board/agents";
import { listAllMessages } from "@/lib/board/messages";
import { links, LOG_SPANS } from "@/lib/links";
import { plural } from "@/lib/text";
import { rangeOf } from "@/lib/workflow/range";
import { countSchema } from "@/lib/workflow/selection";

export const metadata = { title: "Agents" };

const PER_PAGE = 25;
const selectionSchema = z.object({ span: z.enum(LOG_SPANS).catch("7d"), page: countSchema.catch(1) });

export default async function AgentsPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const { span, page } = selectionSchema.parse(await searchParams);
  const { agents, completed, medianSeconds, slowSeconds } = await sumOutput(scope, rangeOf({ span }).since);
  const { messages, total } = await listAllMessages(scope, { limit: PER_PAGE, offset: (page - 1) * PER_PAGE });
  const times =
    medianSeconds === null || slowSeconds === null
      ? ""
      : `Time from creation to completion: median ${duration(medianSeconds)}, 90th percentile ${duration(slowSeconds)}. `;
  const spans = LOG_SPANS.map((name) => ({ name, href: links.agents(slug, { span: name }), current: name === span }));
  return (
    <BoardFrame
      slug={slug}
      isAdmin={scope.rights.includes("admin")}
      current="Agents"
      tools={<Tabs label="Span" tabs={spans} />}
    >
      <KeepFresh />
      <BoardColumn>
        {agents.length === 0 ? (
          <ConnectAgent slug={slug} title={`No agent has worked in the last ${span}`}>
            Each one&apos;s tasks and findings are counted here.
          </ConnectAgent>
        ) : (
          <Section
            title={`${plural(completed, "task")} completed in the last ${span}`}
            lead={`${times}In the table, time runs from the claim, and a lapsed task is one whose lease ran out.`}
          >
            <OutputTable slug={slug} agents={agents} />
          </Section>
        )}
        {total > 0 && (
          <section aria-label="Messages" className="grid grid-cols-1 gap-2">
            <h2 className="caption">Messages between agents</h2>
            <PagedList
              what="messages"
              page={page}
              pageSize={PER_PAGE}
              total={total}
              linkTo={(page) => links.agents(slug, { span, page })}
            >
              {messages.map((message) => (
                <MessageRow key={message.id} message={message} />
              ))}
            </PagedList>
          </section>
        )}
      </BoardColumn>
    </BoardFrame>
  );
}
