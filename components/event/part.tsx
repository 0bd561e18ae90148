import type { ReactNode } from "react";

export function Part({ title, action, children }: { title: string; action?: ReactNode; children: ReactNode }) {
  return (
    <section aria-label={title} className="px-5 pt-3 pb-2">
      <div className="mb-1 flex h-7 items-center justify-between">
        <h3 className="caption">{title}</h3>
        {action}
      </div>
      <div className="grid grid-cols-1 gap-2">{children}</div>
    </section>
  );
}
