import { type ReactNode, useEffect, useRef } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Form, SubmitButton, useForm } from "@/components/ui/form";
import { messageOf } from "@/lib/errors";

/** What is typed in a field of the form. */
export type Typed = (name: string) => string;

interface Props {
  title: string;
  lead: string;
  verb: string;
  /** If it fails, the dialog stays with what was typed, and says why. */
  submit: (typed: Typed) => Promise<void>;
  close: () => void;
  children?: ReactNode;
}

function Buttons({ verb, close }: Pick<Props, "verb" | "close">) {
  const { error, pending } = useForm();
  const row = useRef<HTMLDivElement>(null);
  // A failure is told below the buttons, which in a long form is out of sight.
  useEffect(() => {
    if (error && !pending) row.current?.nextElementSibling?.scrollIntoView({ block: "nearest" });
  }, [error, pending]);
  return (
    <div ref={row} className="flex items-center justify-end gap-2">
      <Button variant="quiet" onClick={close}>
        Cancel
      </Button>
      <SubmitButton className="h-8!">{verb}</SubmitButton>
    </div>
  );
}

export function FormDialog({ title, lead, verb, submit, close, children }: Props) {
  const typedIn = (form: FormData) => (name: string) => {
    const value = form.get(name);
    return typeof value === "string" ? value.trim() : "";
  };
  return (
    <Dialog title={title} close={close}>
      <Form
        className="grid max-h-[80dvh] grid-cols-1 gap-3 overflow-y-auto p-4"
        action={(_, form) =>
          submit(typedIn(form)).then(
            () => ({}),
            (error: unknown) => ({ error: messageOf(error) }),
          )
        }
      >
        <h2 className="font-semibold wrap-anywhere">{title}</h2>
        <p className="-mt-2 text-[13px] text-muted">{lead}</p>
        {children}
        <Buttons verb={verb} close={close} />
      </Form>
    </Dialog>
  );
}
