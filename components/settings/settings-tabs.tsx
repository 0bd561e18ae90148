import { settingsPages } from "@/components/shell/pages";
import { PageTabs } from "@/components/ui/tabs";
import type { OwnProject } from "@/lib/auth/membership";
import { RIGHTS_OF_ROLE } from "@/lib/auth/scope";

export function SettingsTabs({
  project,
  current,
}: {
  project: OwnProject;
  current: keyof ReturnType<typeof settingsPages>;
}) {
  return (
    <PageTabs
      label="Settings"
      pages={settingsPages(project.slug, RIGHTS_OF_ROLE[project.role].includes("admin"))}
      current={current}
    />
  );
}
