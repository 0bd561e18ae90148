import type { ReactNode } from "react";

interface Props {
  title: string;
  lead: ReactNode;
  tabs?: ReactNode;
  /** For two columns, or a table. */
  wide?: boolean;
  children: ReactNode;
}

/** A page that is read from top to bottom. */
export function Document({ title, lead, tabs, wide, children }: Props) {
  return (
    <div className="relative flex-1 overflow-y-auto">
      <div className={`mx-auto grid grid-cols-1 gap-5 px-4 py-10 ${wide ? "max-w-7xl" : "max-w-3xl"}`}>
        <header className="mb-1">
          <div className="flex flex-wrap items-center gap-x-5 gap-y-1">
            <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
            {tabs}
          </div>
          <p className="mt-1.5 leading-relaxed text-muted">{lead}</p>
        </header>
        {children}
      </div>
    </div>
  );
}

export function Section({ title, lead, children }: { title: string; lead: ReactNode; children: ReactNode }) {
  return (
    <section aria-label={title} className="grid grid-cols-1 gap-4 rounded-lg border bg-surface p-5">
      <header>
        <h2 className="font-semibold">{title}</h2>
        <p className="mt-1 text-[13px] leading-relaxed text-muted">{lead}</p>
      </header>
      {children}
    </section>
  );
}
