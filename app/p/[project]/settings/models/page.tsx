import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { AliasList } from "@/components/settings/alias-list";
import { SettingsTabs } from "@/components/settings/settings-tabs";
import { KeepFresh } from "@/components/shell/keep-fresh";
import { NoAccess } from "@/components/shell/no-access";
import { CodeBlock } from "@/components/ui/code-block";
import { Document, Section } from "@/components/ui/document";
import { Form, Outcome, SubmitButton } from "@/components/ui/form";
import { LIMITS } from "@/lib/limits";
import { getModelSettings } from "@/lib/queries/model-status";
import { formatCount } from "@/lib/text";
import { setUnaskedWorkAction } from "./actions";

export const metadata = { title: "Models" };

export default async function ModelsPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  if (!scope.rights.includes("admin")) return <NoAccess role={project.role} needs="admin" />;
  const { aliases, embeddingModel, change, isLinked, labelsClusters, reviewsSeverities } =
    await getModelSettings(scope);
  const choices = [
    ["labels", labelsClusters, `Label and summarise the week's top ${LIMITS.labelledClusters} clusters`],
    ["severities", reviewsSeverities, "Give a second opinion on log patterns whose severity rests on their wording"],
  ] as const;
  return (
    <Document
      title="Settings"
      lead={`The models that ${project.name} uses, and what they may read and do.`}
      tabs={<SettingsTabs project={project} current="Models" />}
    >
      <Section
        title="Aliases"
        lead={
          <>
            The operator sets these: with a key in the environment, such as <code>ANTHROPIC_API_KEY</code>, or in{" "}
            <code>sentrylens.config.json</code>.
          </>
        }
      >
        <AliasList aliases={aliases} />
        <p className="text-[13px]">
          Vectors come from <code>{embeddingModel}</code>.
          {change && ` ${formatCount(change.done)} of ${formatCount(change.total)} have been made again with it.`}
        </p>
        {change && <KeepFresh />}
      </Section>
      <Section
        title="Work that nobody asks for"
        lead={`Each is asked once, takes at most ${LIMITS.unaskedCallsPerDay} calls a day, and counts against the budgets. Neither changes a severity, or a name that a person gave.`}
      >
        <Form action={setUnaskedWorkAction.bind(null, project.slug)} className="grid gap-2 text-[13px]">
          {choices.map(([name, isOn, text]) => (
            <label key={name} className="flex items-center gap-2">
              <input type="checkbox" name={name} defaultChecked={isOn} className="accent-accent" /> {text}
            </label>
          ))}
          <div className="mt-2 flex items-center gap-3">
            <SubmitButton>Save</SubmitButton>
            <Outcome />
          </div>
        </Form>
      </Section>
      <Section
        title="Code"
        lead={
          isLinked
            ? "A git checkout is linked. The agent reads its tracked files and proposes patches, and never writes to it. To unlink it:"
            : "With a git checkout, the agent reads the failing code and its commits, and proposes patches. The operator links one on the server:"
        }
      >
        <CodeBlock
          what="command"
          code={`sentrylens repo ${isLinked ? "unlink" : "link PATH"} --project ${project.slug}`}
        />
      </Section>
    </Document>
  );
}
