import clsx from "clsx";
import { Button } from "@/components/ui/button";
import type { Example } from "@/lib/plan/examples";
import type { Catalog } from "@/lib/plan/results";
import { type ListedTool, useExplore } from "../context";
import { firstRowsOf, identifier } from "../identifier";
import { textsOf } from "../parameter-values";
import type { Opening } from "../use-workbench";
import { About, ACTION, Entry, LINE, Remove } from "./entry";

export interface Actions {
  open: (opening: Opening) => void;
  insert: (text: string) => void;
  profile: (table: string) => void;
  onRemoved: (receipt: string) => void;
}

export function ExampleEntry({
  example: { title, sql, needsModel },
  isCurrent,
  open,
}: { example: Example; isCurrent: boolean } & Actions) {
  const isOff = !useExplore().hasModelFor.queries && needsModel;
  return (
    <button
      type="button"
      disabled={isOff}
      aria-current={isCurrent || undefined}
      onClick={() => open({ sql, andThen: needsModel ? "plan" : "run" })}
      className="block w-full px-4 py-1 text-left leading-4.5 enabled:hover:bg-sunken disabled:text-muted aria-[current]:bg-accent-soft!"
    >
      {title}
      {needsModel && (
        <span className="block text-xs text-muted">
          {isOff ? "Off: no language model is set up" : "Uses a language model"}
        </span>
      )}
    </button>
  );
}

export function TableEntry({
  table,
  isOpen,
  open,
  insert,
  profile,
  onRemoved,
}: { table: Catalog["tables"][number]; isOpen: boolean } & Actions) {
  const { name, kind, description, columns, sql } = table;
  // A view may call a model.
  const rows: Opening = { sql: firstRowsOf(name), andThen: kind === "view" ? undefined : "run" };
  return (
    <Entry name={name} badge={kind === "view" ? kind : undefined} isOpen={isOpen}>
      <About description={description}>
        <Button className={ACTION} onClick={() => open(rows)}>
          Query
        </Button>
        <Button className={ACTION} onClick={() => profile(name)}>
          Profile
        </Button>
        {sql !== undefined && (
          <Button className={ACTION} onClick={() => open({ sql, savedAs: name })}>
            Edit
          </Button>
        )}
        {kind !== "built_in" && <Remove kind={kind} name={name} onRemoved={onRemoved} />}
      </About>
      {columns.map((column) => (
        <button
          key={column.name}
          type="button"
          title={[column.type, column.description, column.values?.join(", ")].filter(Boolean).join("\n")}
          onClick={() => insert(identifier(column.name))}
          className={clsx(LINE, "min-h-6! justify-between pl-8.5 text-xs")}
        >
          <code className="max-w-3/4 shrink-0 truncate">{column.name}</code>{" "}
          <span className="truncate text-muted">{column.type}</span>
        </button>
      ))}
    </Entry>
  );
}

export function ToolEntry({
  tool: { name, description, sql, parameters },
  open,
  onRemoved,
}: { tool: ListedTool } & Actions) {
  const texts = textsOf(Object.fromEntries(parameters.map((each) => [each.name, each.default_value])));
  return (
    <Entry name={name}>
      <About
        description={
          sql === undefined ? `${description} It was saved as a plan, so it has no SQL to open.` : description
        }
      >
        {sql !== undefined && (
          <Button className={ACTION} onClick={() => open({ sql, texts, savedAs: name })}>
            Open
          </Button>
        )}
        <Remove kind="tool" name={name} onRemoved={onRemoved} />
      </About>
      {parameters.map(({ name, type, description }) => (
        <p key={name} title={description} className="flex justify-between gap-2 pr-4 pl-8.5 text-xs leading-6">
          <code className="truncate">:{name}</code> <span className="truncate text-muted">{type}</span>
        </p>
      ))}
    </Entry>
  );
}

export function FunctionsEntry({
  group,
  functions,
  isOpen,
  insert,
}: { group: string; functions: Catalog["functions"]; isOpen: boolean } & Actions) {
  return (
    <Entry name={group} isOpen={isOpen}>
      {functions.map(({ name, usage, description }) => (
        <button
          key={usage}
          type="button"
          onClick={() => insert(usage.startsWith(`${name}(`) ? `${name}(` : usage)}
          className="block w-full py-1 pr-4 pl-8.5 text-left text-xs wrap-anywhere hover:bg-sunken"
        >
          <code>{usage}</code> <span className="block text-muted">{description}</span>
        </button>
      ))}
    </Entry>
  );
}
