"use client";

import { useState } from "react";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Field } from "@/components/ui/field";
import { Form, type FormAction, Outcome, SubmitButton } from "@/components/ui/form";

/** Erasing is offered only for a user who has been looked up, so that its reach is known first. */
export function EraseUser({ find, erase }: { find: FormAction; erase: FormAction }) {
  const [found, setFound] = useState<{ user: string; told: string } | null>(null);
  const lookUp: FormAction = async (state, form) => {
    const { error, value: told } = await find(state, form);
    const user = form.get("user");
    setFound(told && typeof user === "string" ? { user, told } : null);
    return { error };
  };
  return (
    <>
      <Form action={lookUp} className="flex flex-wrap items-end gap-3">
        <Field
          label="Their id, email, user name or IP address"
          name="user"
          autoComplete="off"
          required
          onChange={() => setFound(null)}
        />
        <SubmitButton variant="secondary" className="h-9!">
          Find their data
        </SubmitButton>
      </Form>
      {found && (
        <Form
          action={erase}
          className="flex flex-wrap items-center gap-x-3 gap-y-2 rounded-md bg-sunken px-3 py-2 text-[13px]"
        >
          <input type="hidden" name="user" value={found.user} />
          <p role="status" className="min-w-40 flex-1 wrap-anywhere">
            Found {found.told}
          </p>
          <Outcome />
          <ConfirmButton variant="primary" question={`Erase ${found.told} This cannot be undone.`}>
            Erase
          </ConfirmButton>
        </Form>
      )}
    </>
  );
}
