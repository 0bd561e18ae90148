"use client";

import { Field } from "@/components/ui/field";
import { SubmitButton, useForm } from "@/components/ui/form";
import { type Right, SCOPE_DESCRIPTIONS, TOKEN_SCOPES } from "@/lib/auth/scope";
import { ShownOnce } from "./shown-once";

export function NewTokenFields({ rights }: { rights: readonly Right[] }) {
  const token = useForm().value;
  return (
    <>
      <ShownOnce what="new token" />
      <Field key={token} label="Token name" name="name" maxLength={60} placeholder="What it is for" required />
      <fieldset className="grid gap-1.5 text-[13px]">
        <legend className="mb-1.5 font-medium">Scopes</legend>
        {TOKEN_SCOPES.filter((right) => rights.includes(right)).map((right) => (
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
