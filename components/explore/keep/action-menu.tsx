import type { ReactNode } from "react";
import { PageCommand } from "@/components/shell/commands";
import { Menu } from "@/components/shell/menu";

export interface Action {
  name: string;
  about: string;
  /** Why it cannot be done now. */
  obstacle?: string | false;
  run: () => void;
}

/** The palette offers each that can be done. */
export function ActionMenu({ label, icon, actions }: { label: string; icon: ReactNode; actions: Action[] }) {
  return (
    <Menu
      label={label}
      className="h-7 text-[13px] text-muted hover:text-ink [&_svg]:size-3.5"
      trigger={
        <>
          {icon} {label}
        </>
      }
    >
      {actions.map(({ name, about, obstacle, run }) => (
        <button
          key={name}
          type="button"
          disabled={Boolean(obstacle)}
          className="block w-full rounded-md px-2 py-1.5 text-left text-[13px] enabled:hover:bg-sunken disabled:text-muted"
          onClick={({ currentTarget }) => {
            currentTarget.parentElement?.hidePopover();
            run();
          }}
        >
          {name} <span className="block text-xs text-muted">{obstacle || about}</span>
          {!obstacle && <PageCommand name={name} run={run} />}
        </button>
      ))}
    </Menu>
  );
}
