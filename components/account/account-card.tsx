import type { ReactNode } from "react";

export function AccountCard({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className="grid gap-5 rounded-xl border bg-surface p-6 shadow-xs">
      <h1 className="text-base font-semibold">{title}</h1>
      {children}
    </section>
  );
}
