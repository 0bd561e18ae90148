import type { ReactNode } from "react";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { TriageProvider } from "@/components/triage/triage";
import { listMembers } from "@/lib/queries/members";
import { triageAction } from "./actions";

/** A layout, so that a change can still be undone after going between the inbox and an issue. */
export default async function TriageLayout({
  params,
  children,
}: Pick<ProjectPageProps, "params"> & { children: ReactNode }) {
  const { project, scope } = await requireProject((await params).project);
  return (
    <TriageProvider action={triageAction.bind(null, project.slug)} members={await listMembers(scope)}>
      {children}
    </TriageProvider>
  );
}
