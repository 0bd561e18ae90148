"use client";

import { useState } from "react";
import { Field } from "@/components/ui/field";
import { Outcome, SubmitButton } from "@/components/ui/form";
import { SelectField } from "@/components/ui/select";
import type { AlertSettings } from "@/lib/alerts/list";
import { RULE_KIND_NAMES, RULE_KINDS } from "@/lib/alerts/rule-kinds";

/** Of a rule, or with none of a new one. */
export function AlertRuleFields({
  rule,
  destinations,
}: {
  rule?: AlertSettings["rules"][number];
  destinations: { id: number; name: string }[];
}) {
  const [kind, setKind] = useState(rule?.kind ?? "threshold");
  const { fields, usual } = RULE_KINDS[kind];
  const { query, amount, minutes } = rule ?? usual;
  return (
    <>
      {rule && (
        <>
          <input type="hidden" name="id" value={rule.id} />
          <input type="hidden" name="kind" value={kind} />
        </>
      )}
      <div className="flex gap-3 empty:hidden max-sm:flex-col">
        {!rule && (
          <SelectField
            label="Kind of rule"
            name="kind"
            value={kind}
            onChange={({ target }) => setKind(RULE_KIND_NAMES.find((name) => name === target.value) ?? kind)}
            options={RULE_KIND_NAMES.map((name) => [name, RULE_KINDS[name].name])}
          />
        )}
        {fields.amount && (
          <Field
            key={`${kind} amount`}
            label={fields.amount}
            name="amount"
            defaultValue={amount}
            inputMode="numeric"
            required
          />
        )}
        {fields.minutes && (
          <Field
            key={`${kind} minutes`}
            label={fields.minutes}
            name="minutes"
            defaultValue={minutes}
            inputMode="numeric"
            required
          />
        )}
      </div>
      {kind !== "coverage_dip" && (
        <Field
          key={kind}
          label="For issues that match"
          name="query"
          defaultValue={query}
          placeholder="All"
          spellCheck={false}
          hint="A search, as in the inbox: severity:error service:checkout environment:production"
        />
      )}
      {(destinations.length > 1 || Boolean(rule?.destinationIds.length)) && (
        <fieldset className="flex flex-wrap gap-x-4 gap-y-1">
          <legend className="mb-1.5 font-medium">Send to these, or with none ticked to all</legend>
          {destinations.map(({ id, name }) => (
            <label key={id} className="flex items-center gap-1.5">
              <input
                type="checkbox"
                name="destinations"
                value={id}
                defaultChecked={rule?.destinationIds.includes(id)}
                className="accent-accent"
              />{" "}
              {name}
            </label>
          ))}
        </fieldset>
      )}
      <div className="flex items-center gap-4">
        <SubmitButton>{rule ? "Save" : "Add rule"}</SubmitButton>
        <label className="flex items-center gap-1.5">
          <input type="checkbox" name="enabled" defaultChecked={rule?.isEnabled ?? true} className="accent-accent" />{" "}
          Switched on
        </label>
        <Outcome />
      </div>
    </>
  );
}
