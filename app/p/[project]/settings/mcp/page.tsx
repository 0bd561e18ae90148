import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { ConnectMcp } from "@/components/settings/connect-mcp";
import { SettingsTabs } from "@/components/settings/settings-tabs";
import { Document, Section } from "@/components/ui/document";
import { runtime } from "@/lib/runtime/current";
import { allowedSets } from "@/lib/tools/allowed";
import { createTokenAction } from "../../actions";

export const metadata = { title: "MCP" };

export default async function McpPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const tools = [...(await allowedSets(scope))].map(([set, own]) => [set, own.map(({ name }) => name)] as const);
  return (
    <Document
      title="Settings"
      lead={`Let an agent in your editor or terminal use the tools of ${project.name}.`}
      tabs={<SettingsTabs project={project} current="MCP" />}
    >
      <Section
        title="Connect a client"
        lead="A model chooses better from a short list, so pick only the sets that it needs. The client gets events as they are stored: secrets are masked, but personal data is not."
      >
        <ConnectMcp
          slug={project.slug}
          publicUrl={runtime().settings.publicUrl}
          // A client that is connected now should get the tools that are saved later.
          tools={{ saved: [], ...Object.fromEntries(tools) }}
          createToken={createTokenAction.bind(null, project.slug)}
        />
      </Section>
    </Document>
  );
}
