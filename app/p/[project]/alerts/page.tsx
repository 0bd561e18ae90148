import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { AlertsTabs } from "@/components/alerts/alerts-tabs";
import { DestinationFields } from "@/components/alerts/destination-fields";
import { DestinationList } from "@/components/alerts/destination-list";
import { AlertRules } from "@/components/alerts/rule-list";
import { Document, Section } from "@/components/ui/document";
import { Field } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { Form, Outcome, SubmitButton } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { getAlertSettings } from "@/lib/alerts/list";
import { canSendMail } from "@/lib/mail";
import {
  addDestinationAction,
  deleteRuleAction,
  removeDestinationAction,
  saveRuleAction,
  setPaceAction,
  testDestinationAction,
} from "./actions";

export const metadata = { title: "Alerts" };

export default async function AlertsPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const isAdmin = scope.rights.includes("admin");
  const { destinations, rules, gatherSeconds, quietMinutes } = await getAlertSettings(scope);
  const adding = (
    <Form action={addDestinationAction.bind(null, slug)} className="grid grid-cols-1 gap-3">
      <DestinationFields canSendMail={canSendMail()} />
    </Form>
  );
  return (
    <Document
      title="Alerts"
      lead={`When ${project.name} tells someone, and where.${isAdmin ? "" : " An admin can change this."}`}
      tabs={<AlertsTabs slug={slug} current="Rules" />}
    >
      <Section title="Destinations" lead="A rule sends to all of these, unless it names some.">
        {destinations.length === 0 ? (
          <Notice tone="info">There is no destination yet, so no alert is sent.</Notice>
        ) : (
          <DestinationList
            destinations={destinations}
            actions={
              isAdmin
                ? { test: testDestinationAction.bind(null, slug), remove: removeDestinationAction.bind(null, slug) }
                : undefined
            }
          />
        )}
        {isAdmin &&
          (destinations.length === 0 ? (
            adding
          ) : (
            <Fold key={destinations.length} summary="Add a destination">
              {adding}
            </Fold>
          ))}
      </Section>
      <Section title="Rules" lead="Resolved and ignored issues set off none of them.">
        <AlertRules
          rules={rules}
          destinations={destinations}
          actions={
            isAdmin ? { save: saveRuleAction.bind(null, slug), remove: deleteRuleAction.bind(null, slug) } : undefined
          }
        />
      </Section>
      <Section
        title="One incident, one message"
        lead="The first alert waits for others, and they go out together. The destination is then left alone: what repeats is dropped, and what is new is gathered into one later message."
      >
        <Form action={setPaceAction.bind(null, slug)} className="flex flex-wrap items-end gap-3">
          <Field
            label="Seconds to gather"
            name="seconds"
            defaultValue={gatherSeconds}
            inputMode="numeric"
            required
            disabled={!isAdmin}
          />
          <Field
            label="Minutes of quiet"
            name="minutes"
            defaultValue={quietMinutes}
            inputMode="numeric"
            required
            disabled={!isAdmin}
          />
          {isAdmin && <SubmitButton>Save</SubmitButton>}
          <Outcome />
        </Form>
      </Section>
    </Document>
  );
}
