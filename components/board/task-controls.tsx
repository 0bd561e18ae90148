"use client";

import { ConfirmButton } from "@/components/ui/confirm-button";
import { Field } from "@/components/ui/field";
import { Form, type FormAction, Outcome, SubmitButton } from "@/components/ui/form";
import { Select } from "@/components/ui/select";
import { isFinished, type Task } from "@/lib/board/task";
import { PRIORITY_OPTIONS, priorityName } from "./words";

export function TaskControls({
  edit,
  ...task
}: Pick<Task, "id" | "status" | "priority" | "dependsOn"> & { edit: FormAction }) {
  const { id, status, priority, dependsOn } = task;
  if (status === "completed") return null;
  const options = new Map([...PRIORITY_OPTIONS, [String(priority), priorityName(priority)]]);
  return (
    <div className="flex flex-wrap items-center justify-between gap-2">
      {!isFinished(task) && (
        <Form action={edit} className="flex flex-wrap items-center gap-2">
          <input type="hidden" name="id" value={id} />
          <Select key={priority} label="Priority" name="priority" defaultValue={priority} options={[...options]} />
          <SubmitButton variant="secondary">Set priority</SubmitButton>
          <Outcome />
        </Form>
      )}
      {status === "pending" && (
        <Form action={edit} className="ml-auto grid justify-items-start gap-2">
          <input type="hidden" name="id" value={id} />
          <input type="hidden" name="action" value="complete" />
          <SubmitButton variant="secondary">Mark as done</SubmitButton>
        </Form>
      )}
      <Form action={edit} className="grid justify-items-start gap-2">
        <input type="hidden" name="id" value={id} />
        <input type="hidden" name="action" value={status === "failed" ? "retry" : "cancel"} />
        {status === "failed" ? (
          <SubmitButton variant="secondary">Try again</SubmitButton>
        ) : (
          <ConfirmButton question={`Cancel task ${id}? It counts as failed, and any late result is refused.`}>
            Cancel task
          </ConfirmButton>
        )}
      </Form>
      {status === "pending" && dependsOn.length > 0 && (
        <Form action={edit} className="flex basis-full flex-wrap items-end gap-2">
          <input type="hidden" name="id" value={id} />
          <Field
            key={dependsOn.join()}
            label="Depends on"
            name="dependencies"
            defaultValue={dependsOn.join(", ")}
            autoComplete="off"
          />
          <SubmitButton variant="secondary">Set dependencies</SubmitButton>
        </Form>
      )}
    </div>
  );
}
