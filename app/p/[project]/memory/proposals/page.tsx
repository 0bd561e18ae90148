import { Lightbulb } from "lucide-react";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { ProposalRow } from "@/components/memory/proposal-row";
import { IfAllowed } from "@/components/shell/rights";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { links } from "@/lib/links";
import { listProposals } from "@/lib/memory/proposals";
import { getMemorySettings } from "@/lib/memory/settings";
import { aliasFor } from "@/lib/models/current";
import { formatCount } from "@/lib/text";
import { acceptAction, rejectAction } from "../actions";
import { MemoryFrame } from "../frame";

export const metadata = { title: "Proposals" };

export default async function ProposalsPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const { proposals, total } = await listProposals(scope);
  const { proposesMemory } = await getMemorySettings(scope);
  const settings = (
    <IfAllowed to="admin">
      <ButtonLink href={links.memorySettings(slug)}>Open the settings</ButtonLink>
    </IfAllowed>
  );
  return (
    <MemoryFrame scope={scope} slug={slug} current="Proposals" listed={total}>
      {total === 0 ? (
        <EmptyState icon={Lightbulb} title="No proposal is waiting" action={settings}>
          Once a conversation has been quiet for half an hour, a model can read it for owners, services and known
          causes, and propose them here. {!proposesMemory && "This is off until an admin turns it on. "}
          {!aliasFor("memory") && "No language model is set up."}
        </EmptyState>
      ) : (
        <div className="relative flex-1 overflow-y-auto">
          <div className="max-w-3xl p-4">
            <p className="leading-relaxed text-muted">
              A model drew these from conversations, and may be wrong. Accepting one makes it an entry that the whole
              team and its agents can see, even if its conversation is private.
              {total > proposals.length && ` These are the oldest ${proposals.length} of ${formatCount(total)}.`}
            </p>
            <ol aria-label="Proposals" className="mt-4 divide-y border-t">
              {proposals.map((proposal) => (
                <ProposalRow
                  key={proposal.id}
                  slug={slug}
                  proposal={proposal}
                  accept={acceptAction.bind(null, slug)}
                  reject={rejectAction.bind(null, slug)}
                />
              ))}
            </ol>
          </div>
        </div>
      )}
    </MemoryFrame>
  );
}
