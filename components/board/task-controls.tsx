"use client";

import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction, Outcome, SubmitButton } from "@/components/ui/form";
import { Select } from "@/components/ui/select";
import { isFinished, type Task } from "@/lib/board/task";
import { PRIORITY_OPTIONS, priorityName } from "./words";

export function TaskControls({ edit, ...task }: Pick<Task, "id" | "status" | "priority"> & { edit: FormAction }) {
  const { id, status, priority } = task;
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
    </div>
  );
}
