import { Check, ChevronsUpDown, LogOut, Plus } from "lucide-react";
import Link from "next/link";
import type { ProjectLink } from "@/lib/auth/membership";
import { links } from "@/lib/links";
import { Logo } from "./logo";
import { Menu } from "./menu";
import { NavLinks } from "./nav-links";
import { SearchBox } from "./search-box";
import { ThemeSwitch } from "./theme-switch";
import type { Theme } from "./themes";

const ITEM =
  "hover:bg-sunken flex w-full items-center gap-2 rounded-md px-2 py-1.5 text-[13px] [&_svg]:size-3.5 [&_svg]:shrink-0";

interface Props {
  project: ProjectLink;
  projects: ProjectLink[];
  email: string;
  theme: Theme;
  signOut: () => Promise<void>;
}

export function TopBar({ project, projects, email, theme, signOut }: Props) {
  return (
    <header className="flex flex-wrap items-center gap-x-2 gap-y-1 border-b bg-surface px-3 py-2">
      <Link href={links.project(project.slug)} prefetch={false} aria-label="SentryLens" className="rounded-md p-0.5">
        <Logo size={24} />
      </Link>
      <Menu
        label={`Project: ${project.name}`}
        side="left"
        trigger={
          <>
            <span className="max-w-28 truncate lg:max-w-48">{project.name}</span>
            <ChevronsUpDown className="size-3.5 shrink-0 text-muted" />
          </>
        }
      >
        {projects.map(({ id, name, slug }) => (
          <Link key={id} href={links.project(slug)} prefetch={false} className={ITEM}>
            <span className="flex-1 truncate">{name}</span>
            {id === project.id && <Check />}
          </Link>
        ))}
        <hr className="my-1" />
        <Link href={`${links.settings(project.slug)}#new-project`} prefetch={false} className={ITEM}>
          <Plus /> New project
        </Link>
      </Menu>
      <NavLinks slug={project.slug} />
      <SearchBox slug={project.slug} />
      <Menu
        label="Account"
        side="right"
        trigger={
          <span className="grid size-6 place-items-center rounded-full bg-accent-soft text-xs text-accent uppercase">
            {email[0]}
          </span>
        }
      >
        <p className="truncate px-2 py-1.5 text-[13px] text-muted">{email}</p>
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
