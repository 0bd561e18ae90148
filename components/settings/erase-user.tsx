"use client";

import { useState } from "react";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Field } from "@/components/ui/field";
import { Form, type FormAction, SubmitButton } from "@/components/ui/form";

/** Erasing is offered only for a user who has been looked up, so that its reach is known first. */
export function EraseUser({ find, erase }: { find: FormAction; erase: FormAction }) {
  const [found, setFound] = useState<{ user: string; told: string; isErased?: boolean } | null>(null);
  const lookUp: FormAction = async (state, form) => {
    const { error, value: told } = await find(state, form);
    const user = form.get("user");
    setFound(told && typeof user === "string" ? { user, told } : null);
    return { error };
  };
  const eraseAndTell: FormAction = async (state, form) => {
    const { error, value: told } = await erase(state, form);
    if (told) setFound({ user: "", told, isErased: true });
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
          action={eraseAndTell}
          className="flex flex-wrap items-center gap-x-3 gap-y-2 rounded-md bg-sunken px-3 py-2 text-[13px]"
        >
          <input type="hidden" name="user" value={found.user} />
          <p role="status" className="min-w-40 flex-1 wrap-anywhere">
            {!found.isErased && "Found "}
            {found.told}
          </p>
          {!found.isErased && (
            <ConfirmButton variant="primary" question={`Erase ${found.told} This cannot be undone.`}>
              Erase
            </ConfirmButton>
          )}
        </Form>
      )}
    </>
  );
}
