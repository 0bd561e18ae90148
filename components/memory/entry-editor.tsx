"use client";

import { useState } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form, type FormAction, SubmitButton } from "@/components/ui/form";
import { SelectField } from "@/components/ui/select";
import { TextField } from "@/components/ui/text-field";
import { LIMITS } from "@/lib/limits";
import { type Entry, MEMORY_KINDS } from "@/lib/memory/entry";
import { Overtaken } from "./overtaken";

const KINDS = MEMORY_KINDS.map((kind) => [kind, kind] as const);

interface Props {
  /** Undefined for a new entry. */
  entryKey?: string;
  /** As it is now, which may change while the user types. */
  current?: Entry;
  save: FormAction;
  back: string;
}

export function EntryEditor({ entryKey, current, save, back }: Props) {
  const [opened] = useState(current);
  const expected = current?.version ?? 0;
  return (
    <Form action={save} className="grid max-w-3xl grid-cols-1 gap-4 p-4 lg:p-6">
      <h2 className="text-base font-semibold">{opened ? `Edit version ${opened.version}` : "Add an entry"}</h2>
      <input type="hidden" name="expected" value={expected} />
      <div className="flex gap-3">
        <Field
          label="Key"
          name="key"
          defaultValue={entryKey}
          readOnly={entryKey !== undefined}
          autoFocus={!entryKey}
          placeholder="owner/payments"
          maxLength={LIMITS.keyCharacters}
          autoComplete="off"
          required
        />
        <SelectField label="Kind" name="kind" options={KINDS} defaultValue={opened?.kind} />
      </div>
      <TextField
        label="Content"
        name="content"
        defaultValue={opened?.content}
        autoFocus={Boolean(entryKey)}
        rows={7}
        maxLength={LIMITS.entryCharacters}
        required
        className="text-sm! leading-relaxed"
      />
      <div className="flex gap-3 max-sm:flex-col">
        <Field
          label="Source"
          name="source"
          defaultValue={opened?.source ?? ""}
          hint="Where this is known from"
          maxLength={LIMITS.keyCharacters}
        />
        {/* What is kept for good cannot be made to expire. */}
        {(!opened || opened.expiresAt) && (
          <Field
            label="Expires"
            name="expires"
            placeholder={opened ? "As before" : "never"}
            hint="A span such as 2h or 7d, or never"
          />
        )}
      </div>
      <TextField
        label="Metadata, as JSON"
        name="metadata"
        defaultValue={opened?.metadata === "{}" ? "" : opened?.metadata}
        placeholder="{}"
        rows={2}
        className="font-mono"
      />
      {expected !== (opened?.version ?? 0) && <Overtaken key={expected} by={current} />}
      <div className="flex items-center gap-2">
        <SubmitButton>Save</SubmitButton>
        <ButtonLink variant="quiet" href={back}>
          Cancel
        </ButtonLink>
      </div>
    </Form>
  );
}
