import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { EraseUser } from "@/components/settings/erase-user";
import { SettingsTabs } from "@/components/settings/settings-tabs";
import { NoAccess } from "@/components/shell/no-access";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Document, Section } from "@/components/ui/document";
import { Field } from "@/components/ui/field";
import { Form, Outcome, SubmitButton } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import { getRetention } from "@/lib/retention/settings";
import { formatCount, plural } from "@/lib/text";
import { deleteProjectAction, eraseEndUserAction, findEndUserAction, setRetentionAction } from "./actions";

export const metadata = { title: "Data" };

export default async function DataPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  if (!scope.rights.includes("admin")) return <NoAccess role={project.role} needs="admin" />;
  const { slug, name } = project;
  const { days, megabytes, stored, storedMegabytes, oldest } = await getRetention(scope);
  return (
    <Document
      title="Settings"
      lead={`How long ${name} keeps what it is sent.`}
      tabs={<SettingsTabs project={project} current="Data" />}
    >
      <Section
        title="Retention"
        lead="Events past either limit are removed, oldest first. Issues, their counts and charts, their three latest events and the first of each fingerprint stay."
      >
        <p className="text-[13px]">
          {oldest ? (
            <>
              {plural(stored, "event")} stored, about {formatCount(Math.ceil(storedMegabytes))} MB. The oldest:{" "}
              <Time date={oldest} />.
            </>
          ) : (
            "No event is stored."
          )}
        </p>
        <Form action={setRetentionAction.bind(null, slug)} className="flex flex-wrap items-end gap-3">
          <Field label="Days" name="days" defaultValue={days ?? ""} type="number" min={1} placeholder="For good" />
          <Field
            label="Megabytes"
            name="megabytes"
            defaultValue={megabytes ?? ""}
            type="number"
            min={1}
            placeholder="No limit"
          />
          <ConfirmButton
            variant="primary"
            question="Events past these limits are removed now, and cannot be brought back. Save?"
          >
            Save
          </ConfirmButton>
          <Outcome />
        </Form>
      </Section>
      <Section
        title="Erase an end user"
        lead="Removes their events and the log records that name them, and takes their name out of tags, titles and chats. It reads every stored event, which takes a while in a large project."
      >
        <EraseUser find={findEndUserAction.bind(null, slug)} erase={eraseEndUserAction.bind(null, slug)} />
      </Section>
      {scope.rights.includes("own") && (
        <Section
          title="Delete the project"
          lead="Removes all of its events, issues, source maps, chats, keys and settings, for good. An organization's last project gives way to an empty one."
        >
          <Form action={deleteProjectAction.bind(null, slug)} className="flex flex-wrap items-end gap-3">
            <Field label={`Type its name, ${name}`} name="name" autoComplete="off" required />
            <SubmitButton>Delete project</SubmitButton>
          </Form>
        </Section>
      )}
    </Document>
  );
}
