import { useState } from "react";
import { Section } from "@/components/ui/document";
import type { DraftFaults, DraftRow } from "@/lib/rules/draft";
import { GroupingRule } from "./grouping-rule";
import { Fault } from "./rule-input";
import { AddRow } from "./rule-list";

interface Props {
  rows: DraftRow[];
  faults: DraftFaults;
  /** The last row was just made, from an error. */
  isStarted: boolean;
  onChange: (rows: DraftRow[]) => void;
}

export function GroupingFields({ rows, faults, isStarted, onChange }: Props) {
  const [hasAdded, setHasAdded] = useState(isStarted);
  return (
    <Section
      title="Grouping rules"
      lead={
        <>
          Events with one fingerprint are one issue. Set a name to bring events together, or{" "}
          <code className="whitespace-nowrap">{"{{ default }}, {{ tags.region }}"}</code> to take an issue apart. Or
          mark frames, to say which are your own code. In a condition <code>*</code> is any text, and case does not
          count. The first rule that matches decides.
        </>
      }
    >
      <div className="grid grid-cols-1 gap-2">
        {rows.map((row, index) => (
          <GroupingRule
            key={index}
            index={index}
            row={row}
            faults={faults}
            autoFocus={hasAdded && index === rows.length - 1}
            onChange={(changed) => onChange(rows.with(index, changed))}
            onRaise={() => onChange(rows.toSpliced(index, 1).toSpliced(index - 1, 0, row))}
            onRemove={() => onChange(rows.toSpliced(index, 1))}
          />
        ))}
        {faults.grouping && <Fault>{faults.grouping}</Fault>}
        <AddRow
          noun="grouping rule"
          count={rows.length}
          onAdd={() => {
            setHasAdded(true);
            onChange([...rows, { action: "fingerprint" }]);
          }}
        />
      </div>
    </Section>
  );
}
