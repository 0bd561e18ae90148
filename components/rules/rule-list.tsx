import { Plus, X } from "lucide-react";
import { useState } from "react";
import { Button } from "@/components/ui/button";
import { LIMITS } from "@/lib/limits";
import type { DraftFaults, DraftList, DraftRow } from "@/lib/rules/draft";
import { CONTROL, Fault, RuleInput } from "./rule-input";

interface Column {
  name: string;
  label: string;
  placeholder?: string;
  /** Makes it a choice, with the first as the default. */
  options?: string[];
}

const LISTS: Record<DraftList, { noun: string; columns: Column[] }> = {
  templates: {
    noun: "template",
    columns: [{ name: "template", label: "Template", placeholder: "{timestamp} [{level}] {service}: {message}" }],
  },
  aliases: {
    noun: "alias",
    columns: [
      { name: "name", label: "Name in the log", placeholder: "name in the log" },
      { name: "service", label: "Service of alias", placeholder: "service it stands for" },
    ],
  },
  severity: {
    noun: "severity rule",
    columns: [
      { name: "match", label: "Message matches", placeholder: "(?i)cache miss" },
      { name: "service", label: "Only in service", placeholder: "any service" },
      { name: "severity", label: "Severity", options: ["error", "warn", "info"] },
    ],
  },
  expressions: {
    noun: "expression",
    columns: [{ name: "expression", label: "Expression to mask", placeholder: String.raw`customer (\d+)` }],
  },
  keys: { noun: "key", columns: [{ name: "key", label: "Key to mask", placeholder: "date_of_birth" }] },
};

export function blankRow(list: DraftList): DraftRow {
  return Object.fromEntries(LISTS[list].columns.map(({ name, options }) => [name, options?.[0] ?? ""]));
}

interface Props {
  list: DraftList;
  rows: DraftRow[];
  faults: DraftFaults;
  onChange: (rows: DraftRow[]) => void;
}

export function RuleList({ list, rows, faults, onChange }: Props) {
  const { noun, columns } = LISTS[list];
  const [hasAdded, setHasAdded] = useState(false);
  const listFault = faults[list];
  return (
    <div className="grid grid-cols-1 gap-2">
      {rows.map((row, index) => (
        <div key={index} className="flex items-start gap-1">
          <div className="flex min-w-0 flex-1 flex-wrap items-start gap-2">
            {columns.map(({ name, label, placeholder, options }, place) => {
              const control = {
                "aria-label": `${label} ${index + 1}`,
                value: row[name] ?? "",
                onChange: ({ target }: { target: { value: string } }) =>
                  onChange(rows.with(index, { ...row, [name]: target.value })),
              };
              return options ? (
                <select key={name} {...control} className={CONTROL}>
                  {options.map((option) => (
                    <option key={option}>{option}</option>
                  ))}
                </select>
              ) : (
                <RuleInput
                  key={name}
                  {...control}
                  placeholder={placeholder}
                  autoFocus={hasAdded && place === 0}
                  fault={faults[`${list}.${index}.${name}`]}
                  className="flex-1 basis-36"
                />
              );
            })}
          </div>
          <Button
            variant="quiet"
            aria-label={`Remove ${noun} ${index + 1}`}
            className="mt-0.5 -mr-2"
            onClick={() => onChange(rows.toSpliced(index, 1))}
          >
            <X />
          </Button>
        </div>
      ))}
      {listFault && <Fault>{listFault}</Fault>}
      <AddRow
        noun={noun}
        count={rows.length}
        onAdd={() => {
          setHasAdded(true);
          onChange([...rows, blankRow(list)]);
        }}
      />
    </div>
  );
}

export function AddRow({ noun, count, onAdd }: { noun: string; count: number; onAdd: () => void }) {
  return (
    <Button
      variant="quiet"
      disabled={count >= LIMITS.rulesPerKind}
      className="-ml-2 justify-self-start"
      onClick={onAdd}
    >
      <Plus /> Add {noun}
    </Button>
  );
}
