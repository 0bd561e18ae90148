import { redirect } from "next/navigation";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { links } from "@/lib/links";
import { hasEvents } from "@/lib/queries/get-project-status";

export default async function ProjectHome({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const needsSetUp = scope.rights.includes("ingest") && !(await hasEvents(scope));
  redirect(needsSetUp ? links.start(project.slug) : links.overview(project.slug));
}
