import { Check, ChevronsUpDown, LogOut, Plus, UserRound } from "lucide-react";
import Link from "next/link";
import { Avatar } from "@/components/ui/avatar";
import type { OwnProject } from "@/lib/auth/membership";
import { RIGHTS_OF_ROLE } from "@/lib/auth/scope";
import { links } from "@/lib/links";
import { AgentButton } from "./agent-panel";
import { Logo } from "./logo";
import { Menu } from "./menu";
import { NavLinks } from "./nav-links";
import { Palette } from "./palette";
import { SearchBox } from "./search-box";
import { ThemeSwitch } from "./theme-switch";
import type { Theme } from "./themes";

const ITEM =
  "hover:bg-sunken flex w-full items-center gap-2 rounded-md px-2 py-1.5 text-[13px] [&_svg]:size-3.5 [&_svg]:shrink-0";

interface Props {
  project: OwnProject;
  projects: OwnProject[];
  user: { name: string; email: string };
  theme: Theme;
  signOut: () => Promise<void>;
}

export function TopBar({ project, projects, user, theme, signOut }: Props) {
  const isAdmin = RIGHTS_OF_ROLE[project.role].includes("admin");
  return (
    <header className="flex flex-wrap items-center gap-x-2 gap-y-1 border-b bg-surface px-3 py-2">
      <a href="#page" className="absolute z-40 rounded-md bg-surface px-3 py-1.5 text-[13px] not-focus:sr-only">
        Skip to the page
      </a>
      <Link href={links.project(project.slug)} prefetch={false} aria-label="SentryLens" className="rounded-md p-0.5">
        <Logo size={24} />
      </Link>
      <Menu
        label={`Project: ${project.name}`}
        trigger={
          <>
            <span className="max-w-28 truncate 2xl:max-w-48">{project.name}</span>
            <ChevronsUpDown className="size-3.5 shrink-0 text-muted" />
          </>
        }
      >
        {[...Map.groupBy(projects, ({ organizationId }) => organizationId)].map(([organizationId, own]) => (
          <div key={organizationId} role="group" aria-label={own[0]?.organization}>
            <p className="flex justify-between gap-2 px-2 pt-2 pb-1 text-xs text-muted">
              <span className="truncate font-medium">{own[0]?.organization}</span> {own[0]?.role}
            </p>
            {own.map(({ id, name, slug }) => (
              <Link key={id} href={links.project(slug)} prefetch={false} className={ITEM}>
                <span className="flex-1 truncate">{name}</span>
                {id === project.id && <Check />}
              </Link>
            ))}
          </div>
        ))}
        {isAdmin && (
          <>
            <hr className="my-1" />
            <Link href={`${links.settings(project.slug)}#new-project`} prefetch={false} className={ITEM}>
              <Plus /> New project
            </Link>
          </>
        )}
        {project.role === "owner" && (
          <Link href={`${links.team(project.slug)}#new-organization`} prefetch={false} className={ITEM}>
            <Plus /> New organization
          </Link>
        )}
      </Menu>
      <NavLinks slug={project.slug} />
      <SearchBox slug={project.slug} />
      <AgentButton slug={project.slug} />
      <Palette slug={project.slug} projects={projects} />
      <Menu label="Account" trigger={<Avatar name={user.name} />}>
        <p className="truncate px-2 py-1.5 text-[13px] text-muted">{user.email}</p>
        <Link href={links.account(project.slug)} prefetch={false} className={ITEM}>
          <UserRound /> Name and password
        </Link>
        <div className="flex items-center justify-between px-2 py-1 text-[13px]">
          Theme <ThemeSwitch initial={theme} />
        </div>
        <hr className="my-1" />
        <form action={signOut}>
          <button className={ITEM}>
            <LogOut /> Sign out
          </button>
        </form>
      </Menu>
    </header>
  );
}
