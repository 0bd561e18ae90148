import type { ReactNode } from "react";
import { RightsProvider } from "@/components/shell/rights";
import { signOutAction } from "@/app/(account)/actions";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { chosenTheme } from "@/app/_lib/theme";
import { AgentPanel, AgentPanelProvider } from "@/components/shell/agent-panel";
import { CommandsProvider } from "@/components/shell/commands";
import { HealthProvider } from "@/components/shell/health";
import { PageArea } from "@/components/shell/page-area";
import { StatusBanner } from "@/components/shell/status-banner";
import { TopBar } from "@/components/shell/top-bar";
import { healthOf } from "@/lib/api/endpoints/health";
import { projectsOf } from "@/lib/auth/membership";

export default async function ProjectLayout({
  params,
  children,
}: Pick<ProjectPageProps, "params"> & { children: ReactNode }) {
  const { user, project, scope } = await requireProject((await params).project);
  const [health, projects] = await Promise.all([healthOf(scope), projectsOf(user.id)]);
  return (
    <HealthProvider slug={project.slug} initial={health}>
      <RightsProvider rights={scope.rights}>
        <CommandsProvider>
          <AgentPanelProvider slug={project.slug}>
            <div className="flex h-dvh flex-col">
              <TopBar
                project={project}
                projects={projects}
                user={user}
                theme={await chosenTheme()}
                signOut={signOutAction}
              />
              <StatusBanner slug={project.slug} />
              <div className="relative flex min-h-0 flex-1">
                <div className="flex min-w-0 flex-1 flex-col">
                  <PageArea>{children}</PageArea>
                </div>
                <AgentPanel slug={project.slug} />
              </div>
            </div>
          </AgentPanelProvider>
        </CommandsProvider>
      </RightsProvider>
    </HealthProvider>
  );
}
