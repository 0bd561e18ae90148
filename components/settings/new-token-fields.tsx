"use client";

import { CodeBlock } from "@/components/ui/code-block";
import { Field } from "@/components/ui/field";
import { SubmitButton, useForm } from "@/components/ui/form";
import { SCOPE_DESCRIPTIONS, TOKEN_SCOPES } from "@/lib/auth/scope";

export function NewTokenFields() {
  const token = useForm().value;
  return (
    <>
      {token && (
        <div role="status" className="grid grid-cols-1 gap-2 rounded-md bg-accent-soft p-3 text-[13px] font-medium">
          Copy the new token now. It is not shown again.
          <CodeBlock what="new token" code={token} />
        </div>
      )}
      <Field key={token} label="Token name" name="name" maxLength={60} placeholder="What it is for" required />
      <fieldset className="grid gap-1.5 text-[13px]">
        <legend className="mb-1.5 font-medium">Scopes</legend>
        {TOKEN_SCOPES.map((right) => (
          <label key={right} className="flex items-center gap-2">
            <input
              type="checkbox"
              name="scopes"
              value={right}
              defaultChecked={right === "read"}
              className="accent-accent"
            />
            <code className="w-14 shrink-0">{right}</code>
            <span className="text-muted">{SCOPE_DESCRIPTIONS[right]}</span>
          </label>
        ))}
      </fieldset>
      <SubmitButton className="justify-self-start">Create token</SubmitButton>
    </>
  );
}
