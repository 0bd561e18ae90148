"use client";

import { LoaderCircle } from "lucide-react";
import { type ComponentProps, createContext, type ReactNode, startTransition, use, useActionState } from "react";
import { Button } from "./button";
import { Notice } from "./notice";

export interface FormState {
  error?: string;
  value?: string;
}

export type FormAction = (state: FormState, form: FormData) => Promise<FormState>;

const FormContext = createContext<FormState & { pending: boolean }>({ pending: false });

/** The state of the enclosing `Form`. */
export const useForm = () => use(FormContext);

export function Form({ action, className, children }: { action: FormAction; className?: string; children: ReactNode }) {
  const [state, submit, pending] = useActionState(action, {});
  return (
    <form
      className={className}
      action={submit}
      // Left to itself, React empties the fields after a failure too.
      onSubmit={(event) => {
        event.preventDefault();
        const form = new FormData(event.currentTarget);
        startTransition(() => submit(form));
      }}
    >
      <FormContext value={{ ...state, pending }}>{children}</FormContext>
      {state.error && !pending && <Notice tone="error">{state.error}</Notice>}
    </form>
  );
}

/** The word with which the form's action succeeded, such as "Saved". */
export function Outcome() {
  const { value, pending } = useForm();
  return (
    <span role="status" className="text-[13px] leading-9 text-muted empty:absolute">
      {!pending && value}
    </span>
  );
}

export function SubmitButton({ children, ...props }: ComponentProps<typeof Button>) {
  const { pending } = useForm();
  return (
    <Button variant="primary" type="submit" disabled={pending} {...props}>
      {pending && <LoaderCircle className="animate-spin" />}
      {children}
    </Button>
  );
}
