import clsx from "clsx";
import { Search } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { PageCommand } from "@/components/shell/commands";
import { EXAMPLES } from "@/lib/plan/examples";
import { useExplore } from "../context";
import { type Actions, ExampleEntry, FunctionsEntry, TableEntry, ToolEntry } from "./entries";

export function CatalogPane({ sql, className, ...actions }: { sql: string; className: string } & Actions) {
  const { catalog, tools } = useExplore();
  const [typed, setTyped] = useState("");
  const input = useRef<HTMLInputElement>(null);
  const sought = typed.trim().toLowerCase();
  const has = (...texts: string[]) => texts.some((text) => text.toLowerCase().includes(sought));

  const tables = (areBuiltIn: boolean) =>
    catalog.tables.flatMap((table) => {
      const isNamed = has(table.name);
      const columns = table.columns.filter(({ name }) => isNamed || has(name));
      if ((table.kind === "built_in") !== areBuiltIn || columns.length === 0) return [];
      return <TableEntry key={table.name} table={{ ...table, columns }} isOpen={!isNamed} {...actions} />;
    });
  const functions = Map.groupBy(
    catalog.functions.filter(({ usage, description }) => has(usage, description)),
    ({ group }) => group,
  );
  const sections: [string, ReactNode[]][] = [
    ["Your tables and views", tables(false)],
    [
      "Saved tools",
      tools
        .filter(({ name, description }) => has(name, description))
        .map((tool) => <ToolEntry key={tool.name} tool={tool} {...actions} />),
    ],
    ["Tables", tables(true)],
    [
      "Examples",
      EXAMPLES.filter(({ title }) => has(title)).map((example) => (
        <ExampleEntry key={example.title} example={example} isCurrent={example.sql === sql} {...actions} />
      )),
    ],
    [
      "Functions",
      [...functions].map(([group, own]) => (
        <FunctionsEntry key={group} group={group} functions={own} isOpen={sought !== ""} {...actions} />
      )),
    ],
  ];
  const filled = sections.filter(([, entries]) => entries.length > 0);
  return (
    <aside
      aria-label="Catalog"
      className={clsx("flex w-full shrink-0 flex-col text-[13px] lg:w-72 lg:border-r", className)}
    >
      <PageCommand name="Find in the catalog" shortcut="f" run={() => input.current?.select()} />
      <div className="relative flex items-center border-b">
        <Search className="pointer-events-none absolute left-4 size-3.5 text-muted" />
        <input
          ref={input}
          type="search"
          aria-label="Find in the catalog"
          aria-keyshortcuts="f"
          placeholder="Find a table, column or function"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          className="h-9 w-full pr-2 pl-9.5 placeholder:text-muted"
        />
      </div>
      <div className="relative min-h-0 flex-1 overflow-y-auto pb-3">
        {filled.map(([title, entries]) => (
          <section key={title} aria-label={title}>
            <h2 className="px-4 pt-3 pb-1 caption">{title}</h2>
            {entries}
          </section>
        ))}
        {filled.length === 0 && (
          <p className="p-4 wrap-anywhere text-muted">Nothing in the catalog matches “{typed}”.</p>
        )}
      </div>
    </aside>
  );
}
