import { orNull } from "@/app/_lib/address";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { RulesEditor } from "@/components/rules/rules-editor";
import { SettingsTabs } from "@/components/settings/settings-tabs";
import { NoAccess } from "@/components/shell/no-access";
import { Document } from "@/components/ui/document";
import { conditionsInWords } from "@/lib/grouping/rules-schema";
import { getError } from "@/lib/queries/get-error";
import { getRules } from "@/lib/queries/get-rules";
import { draftOf } from "@/lib/rules/draft";
import { groupingRowOf, starterRuleOf } from "@/lib/rules/draft-grouping";
import { previewGroupingAction, previewRulesAction, saveRulesAction } from "./actions";

export const metadata = { title: "Rules" };

export default async function RulesPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  if (!scope.rights.includes("admin")) return <NoAccess role={project.role} needs="admin" />;
  const { sample } = await searchParams;
  const event = typeof sample === "string" ? await getError(scope, sample).catch(orNull) : null;
  const rules = await getRules(scope);
  const starter = event?.kind === "error" ? starterRuleOf(event) : undefined;
  // Or a reload after saving would offer the same rule again.
  const isNew = starter && !rules.grouping.map(conditionsInWords).includes(conditionsInWords(starter));
  return (
    <Document
      wide
      title="Settings"
      lead={`How ${project.name} groups, reads, judges and masks events. Rules apply to what arrives after they are saved; what is stored already stays as it is.`}
      tabs={<SettingsTabs project={project} current="Rules" />}
    >
      <RulesEditor
        slug={project.slug}
        stored={draftOf(rules)}
        sample={event?.raw}
        starter={isNew ? groupingRowOf(starter) : undefined}
        preview={previewRulesAction.bind(null, project.slug)}
        previewGrouping={previewGroupingAction.bind(null, project.slug, event?.issue.id)}
        save={saveRulesAction.bind(null, project.slug)}
      />
    </Document>
  );
}
