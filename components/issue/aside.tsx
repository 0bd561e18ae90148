import type { ReactNode } from "react";

export function Aside({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section aria-label={title} className="grid grid-cols-1 gap-2.5 px-5 py-4 text-[13px]">
      <h2 className="caption">{title}</h2>
      {children}
    </section>
  );
}
