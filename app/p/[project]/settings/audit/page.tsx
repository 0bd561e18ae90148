import { ScrollText } from "lucide-react";
import { z } from "zod";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { SettingsTabs } from "@/components/settings/settings-tabs";
import { NoAccess } from "@/components/shell/no-access";
import { Badge } from "@/components/ui/badge";
import { Document } from "@/components/ui/document";
import { EmptyState } from "@/components/ui/empty-state";
import { PagedList } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { Time } from "@/components/ui/time";
import { AUDIT_AREAS, type AuditArea } from "@/lib/auth/audit";
import { links } from "@/lib/links";
import { listAudit } from "@/lib/queries/list-audit";
import { countSchema, ignoring } from "@/lib/workflow/selection";

export const metadata = { title: "Audit log" };

const PER_PAGE = 50;
const selectionSchema = z.object({ area: ignoring(z.enum(AUDIT_AREAS)), page: countSchema.catch(1) });

const AREAS: Record<AuditArea, { name: string; holds: string }> = {
  settings: { name: "People and settings", holds: "Sign-ins, and changes to people and settings," },
  knowledge: { name: "Knowledge", holds: "Who added, changed or removed a document," },
  memory: { name: "Memory", holds: "Who changed what is remembered," },
  board: { name: "Board", holds: "Who did what with tasks, findings and messages," },
  explore: { name: "Explore", holds: "Who loaded, saved or dropped a table, a view or a tool," },
};

export default async function AuditPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  if (!scope.rights.includes("admin")) return <NoAccess role={project.role} needs="admin" />;
  const { area = "settings", page } = selectionSchema.parse(await searchParams);
  const { entries, total } = await listAudit(scope, { area, limit: PER_PAGE, offset: (page - 1) * PER_PAGE });
  return (
    <Document
      title="Settings"
      lead={`${AREAS[area].holds} in all of ${project.organization}. What was done to an issue is in its history.`}
      tabs={<SettingsTabs project={project} current="Audit log" />}
    >
      <Tabs
        label="Area"
        tabs={AUDIT_AREAS.map((each) => ({
          name: AREAS[each].name,
          href: links.audit(project.slug, { area: each }),
          current: each === area,
        }))}
      />
      {total === 0 ? (
        <EmptyState icon={ScrollText} title="Nothing has been recorded yet" />
      ) : (
        <PagedList
          what="entries"
          page={page}
          pageSize={PER_PAGE}
          total={total}
          linkTo={(page) => links.audit(project.slug, { area, page })}
        >
          {entries.map(({ id, actor, action, detail, project: name, createdAt }) => (
            <li key={id} className="flex flex-wrap items-baseline gap-x-3 px-4 py-2">
              <p className="min-w-52 flex-1 wrap-anywhere">
                <span className="font-medium">{actor}</span> {action} <span className="text-muted">{detail}</span>{" "}
                {name && <Badge>{name}</Badge>}
              </p>
              <span className="text-xs text-muted tabular-nums">
                <Time date={createdAt} exact />
              </span>
            </li>
          ))}
        </PagedList>
      )}
    </Document>
  );
}
