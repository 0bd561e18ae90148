import { ArrowUp, X } from "lucide-react";
import { Button } from "@/components/ui/button";
import type { DraftFaults, DraftRow } from "@/lib/rules/draft";
import { CONTROL, Fault, RuleInput } from "./rule-input";

const CONDITIONS = [
  ["type", "Exception type", "Timeout*"],
  ["message", "Message contains", "pool * is full"],
  ["tags", "Tags: name=value", "service=checkout"],
  ["function", "Frame's function", "retry_*"],
  ["module", "Frame's module", "com.shop.util.*"],
  ["file", "Frame's file", "helpers/*.py"],
] as const;

const ACTIONS = {
  fingerprint: "Set the fingerprint",
  app: "Mark the frames as app",
  library: "Mark the frames as library",
  ignore: "Ignore the frames",
};

interface Props {
  index: number;
  row: DraftRow;
  faults: DraftFaults;
  autoFocus: boolean;
  onChange: (row: DraftRow) => void;
  onRaise: () => void;
  onRemove: () => void;
}

export function GroupingRule({ index, row, faults, autoFocus, onChange, onRaise, onRemove }: Props) {
  const number = index + 1;
  const controlOf = (name: string, label: string) => ({
    "aria-label": `${label} ${number}`,
    value: row[name] ?? "",
    onChange: ({ target }: { target: { value: string } }) => onChange({ ...row, [name]: target.value }),
  });
  const faultOf = (name: string) => faults[`grouping.${index}.${name}`];
  const fault = faults[`grouping.${index}`];
  return (
    <div
      role="group"
      aria-label={`Grouping rule ${number}`}
      className="grid grid-cols-1 gap-2 rounded-md border px-3 pt-1.5 pb-3"
    >
      <div className="-mr-2 flex items-center">
        <h3 className="flex-1 caption">Rule {number}: when all match</h3>
        {index > 0 && (
          <Button variant="quiet" aria-label={`Move grouping rule ${number} up`} onClick={onRaise}>
            <ArrowUp />
          </Button>
        )}
        <Button variant="quiet" aria-label={`Remove grouping rule ${number}`} onClick={onRemove}>
          <X />
        </Button>
      </div>
      <div className="grid grid-cols-2 items-start gap-2 sm:grid-cols-3">
        {CONDITIONS.map(([name, label, example], place) => (
          <label key={name} className="grid grid-cols-1 gap-1">
            <span className="text-xs text-muted">{label}</span>
            <RuleInput
              {...controlOf(name, label)}
              // Beside a value, an example would pass for a further condition.
              placeholder={CONDITIONS.some(([other]) => row[other]) ? "any" : example}
              autoFocus={autoFocus && place === 0}
              fault={faultOf(name)}
            />
          </label>
        ))}
      </div>
      <div className="mt-1 flex flex-wrap items-start gap-2 border-t pt-3">
        <select {...controlOf("action", "Action")} className={CONTROL}>
          {Object.entries(ACTIONS).map(([action, label]) => (
            <option key={action} value={action}>
              {label}
            </option>
          ))}
        </select>
        {row.action === "fingerprint" && (
          <RuleInput
            {...controlOf("fingerprint", "Fingerprint")}
            placeholder="database-down, {{ transaction }}"
            fault={faultOf("fingerprint")}
            className="flex-1 basis-56"
          />
        )}
      </div>
      {fault && <Fault>{fault}</Fault>}
    </div>
  );
}
