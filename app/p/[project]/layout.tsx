import type { ReactNode } from "react";
import { signOutAction } from "@/app/(account)/actions";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { chosenTheme } from "@/app/_lib/theme";
import { HealthProvider } from "@/components/shell/health";
import { StatusBanner } from "@/components/shell/status-banner";
import { TopBar } from "@/components/shell/top-bar";
import { healthOf } from "@/lib/api/endpoints/health";
import { projectsOf } from "@/lib/auth/membership";

export default async function ProjectLayout({
  params,
  children,
}: Pick<ProjectPageProps, "params"> & { children: ReactNode }) {
  const { user, project, scope } = await requireProject((await params).project);
  return (
    <HealthProvider slug={project.slug} initial={await healthOf(scope)}>
      <div className="flex h-dvh flex-col">
        <TopBar
          project={project}
          projects={await projectsOf(user.id)}
          email={user.email}
          theme={await chosenTheme()}
          signOut={signOutAction}
        />
        <StatusBanner />
        <main className="flex min-h-0 flex-1">{children}</main>
      </div>
    </HealthProvider>
  );
}
