"use client";

import { ScanSearch } from "lucide-react";
import { useRef } from "react";
import { PageCommand } from "@/components/shell/commands";
import { Form, type FormAction, SubmitButton } from "@/components/ui/form";

export function InvestigateButton({ start, isAgain }: { start: FormAction; isAgain: boolean }) {
  const button = useRef<HTMLButtonElement>(null);
  const name = isAgain ? "Investigate again" : "Investigate";
  return (
    <Form action={start} className="flex items-center gap-2">
      <SubmitButton ref={button} variant="quiet">
        <ScanSearch /> {name}
      </SubmitButton>
      <PageCommand name={name} run={() => button.current?.click()} />
    </Form>
  );
}
