import Link from "next/link";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { NoAccess } from "@/components/shell/no-access";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Section } from "@/components/ui/document";
import { Field } from "@/components/ui/field";
import { Form, Outcome } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { links } from "@/lib/links";
import { getMemorySettings } from "@/lib/memory/settings";
import { aliasFor } from "@/lib/models/current";
import { setSettingsAction } from "../actions";
import { MemoryFrame } from "../frame";

export const metadata = { title: "Memory settings" };

export default async function MemorySettingsPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  if (!scope.rights.includes("admin")) return <NoAccess role={project.role} needs="admin" />;
  const { slug } = project;
  const { keptVersions, condenseDays, proposesMemory } = await getMemorySettings(scope);
  return (
    <MemoryFrame scope={scope} slug={slug} current="Settings">
      <div className="relative flex-1 overflow-y-auto bg-canvas">
        <Form
          action={setSettingsAction.bind(null, slug)}
          className="mx-auto grid max-w-3xl grid-cols-1 gap-5 px-4 py-8"
        >
          <Section
            title="History"
            lead="Of each entry and each document, the latest versions are kept. A lower number removes the older ones at once, for good."
          >
            <div className="max-w-56">
              <Field
                label="Versions kept"
                name="keptVersions"
                type="number"
                min={1}
                max={1000}
                defaultValue={keptVersions}
                required
              />
            </div>
          </Section>
          <Section
            title="What a model may do unasked"
            lead="Both send conversations to the model, private ones too, and count towards the project's usage."
          >
            {!aliasFor("memory") && (
              <Notice tone="info">
                No language model is set up, so neither happens yet. See{" "}
                <Link href={links.models(slug)} prefetch={false} className="link">
                  Models
                </Link>
                .
              </Notice>
            )}
            <label className="flex items-start gap-2 text-[13px]">
              <input
                type="checkbox"
                name="proposesMemory"
                defaultChecked={proposesMemory}
                className="mt-0.75 accent-accent"
              />
              <span>
                <span className="block font-medium">Propose entries from finished conversations</span>
                <span className="text-xs text-muted">
                  Nothing is remembered until someone who may read the conversation accepts it.
                </span>
              </span>
            </label>
            <div className="[&_input]:max-w-56">
              <Field
                label="Condense conversations that have been quiet for this many days"
                name="condenseDays"
                type="number"
                min={1}
                max={3650}
                defaultValue={condenseDays ?? ""}
                placeholder="Never"
                hint="A summary replaces their old turns for good: the words cannot be brought back."
              />
            </div>
          </Section>
          <div className="flex gap-3">
            <ConfirmButton
              variant="primary"
              question="Versions past the limit, and turns that are condensed, cannot be brought back. Save?"
            >
              Save
            </ConfirmButton>
            <Outcome />
          </div>
        </Form>
      </div>
    </MemoryFrame>
  );
}
