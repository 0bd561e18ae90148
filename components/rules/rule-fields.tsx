import { Section } from "@/components/ui/document";
import type { PersonalKind } from "@/lib/redaction/rules";
import type { Draft, DraftFaults, DraftList } from "@/lib/rules/draft";
import { RuleInput } from "./rule-input";
import { RuleList } from "./rule-list";

const PERSONAL: [PersonalKind, string][] = [
  ["emails", "Mask emails"],
  ["phones", "Mask phone numbers"],
  ["addresses", "Mask IP and street addresses"],
];

interface Props {
  draft: Draft;
  faults: DraftFaults;
  onChange: (change: Partial<Draft>) => void;
}

export function RuleFields({ draft, faults, onChange }: Props) {
  const rowsOf = (list: DraftList) => (
    <RuleList list={list} rows={draft[list]} faults={faults} onChange={(rows) => onChange({ [list]: rows })} />
  );
  const mask = (kind: PersonalKind, on: boolean) =>
    onChange({ personal: on ? [...draft.personal, kind] : draft.personal.filter((other) => other !== kind) });
  return (
    <>
      <Section
        title="Templates"
        lead={
          <>
            Write a line with its fields in braces: <code>{"{message}"}</code>, and any of <code>{"{timestamp}"}</code>,{" "}
            <code>{"{level}"}</code>, <code>{"{service}"}</code> and <code>{"{trace_id}"}</code>. Any other name becomes
            an attribute, and <code>{"{_}"}</code> skips a field. Templates are tried in order, before the known
            formats.
          </>
        }
      >
        {rowsOf("templates")}
      </Section>
      <Section
        title="Service aliases"
        lead={
          <>
            Give one service one name. In a name <code>*</code> is any text, as in <code>payments-*</code>.
          </>
        }
      >
        {rowsOf("aliases")}
      </Section>
      <Section
        title="Time zone"
        lead="For times that name no zone: a name such as Europe/Berlin, or an offset such as +02:00."
      >
        <RuleInput
          aria-label="Zone"
          placeholder="UTC"
          value={draft.timezone}
          fault={faults.timezone}
          onChange={({ target }) => onChange({ timezone: target.value })}
        />
      </Section>
      <Section
        title="Severity rules"
        lead="The first regular expression that matches a log message decides its severity, whatever its level says."
      >
        {rowsOf("severity")}
      </Section>
      <Section
        title="Redaction"
        lead="Passwords, keys, tokens, cookies and card numbers are always masked before storage, in errors too. A regular expression masks what it matches, or only its groups. A key masks the value of every field of that name."
      >
        <div className="flex flex-wrap gap-x-5 gap-y-2 text-[13px]">
          {PERSONAL.map(([kind, label]) => (
            <label key={kind} className="flex items-center gap-2">
              <input
                type="checkbox"
                checked={draft.personal.includes(kind)}
                onChange={({ target }) => mask(kind, target.checked)}
                className="accent-accent"
              />
              {label}
            </label>
          ))}
        </div>
        <div className="grid grid-cols-1 gap-2">
          {rowsOf("expressions")}
          {rowsOf("keys")}
        </div>
      </Section>
    </>
  );
}
