"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { PageCommand } from "@/components/shell/commands";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form, type FormAction, SubmitButton } from "@/components/ui/form";
import { KeyHint } from "@/components/ui/key-hint";
import { SelectField } from "@/components/ui/select";
import { TextField } from "@/components/ui/text-field";
import { INVESTIGATE, PRIORITIES } from "@/lib/board/task";
import { LIMITS } from "@/lib/limits";
import { PRIORITY_OPTIONS } from "./words";

/** @param create Answers with the address of the new task. */
export function NewTask({ create, issue }: { create: FormAction; issue?: number }) {
  const router = useRouter();
  const [isOpen, setOpen] = useState(false);
  const [open, close] = [() => setOpen(true), () => setOpen(false)];
  const createAndShow: FormAction = async (state, form) => {
    const { value, error } = await create(state, form);
    if (value) {
      close();
      router.push(value);
    }
    return { error };
  };
  return (
    <>
      <Button aria-keyshortcuts="n" onClick={open}>
        <Plus /> <span className="max-sm:sr-only">New task</span> <KeyHint>n</KeyHint>
      </Button>
      <PageCommand name="New task" shortcut="n" run={open} />
      {isOpen && (
        <Dialog title="New task" close={close}>
          <Form action={createAndShow} className="grid grid-cols-1 gap-3 p-4">
            <h2 className="font-semibold">New task</h2>
            <Field label="Title" name="title" required maxLength={LIMITS.keyCharacters} autoComplete="off" />
            <TextField label="Description" name="description" rows={3} maxLength={LIMITS.entryCharacters} />
            <div className="grid grid-cols-2 gap-3">
              <Field
                label="Type"
                name="type"
                defaultValue="general"
                hint={`Any word, such as ${INVESTIGATE}`}
                required
                maxLength={LIMITS.keyCharacters}
              />
              <SelectField
                label="Priority"
                name="priority"
                defaultValue={PRIORITIES.normal}
                options={PRIORITY_OPTIONS}
              />
              <Field
                label="Issue"
                name="issue"
                defaultValue={issue}
                hint="Its number, if it is about one"
                inputMode="numeric"
                autoComplete="off"
              />
              <Field label="Depends on" name="dependencies" hint="Task numbers, such as 3, 4" autoComplete="off" />
            </div>
            <div className="flex items-center justify-end gap-2">
              <Button variant="quiet" onClick={close}>
                Cancel
              </Button>
              <SubmitButton>Create task</SubmitButton>
            </div>
          </Form>
        </Dialog>
      )}
    </>
  );
}
