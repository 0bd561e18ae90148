"use client";

import type { ComponentProps } from "react";
import { SubmitButton } from "./form";

/** Submits its form only after the user agrees, for what cannot be undone. */
export function ConfirmButton({ question, ...props }: { question: string } & ComponentProps<typeof SubmitButton>) {
  return (
    <SubmitButton
      variant="quiet"
      // A form that the browser will refuse needs no question.
      onClick={(event) => !event.currentTarget.form?.checkValidity() || confirm(question) || event.preventDefault()}
      {...props}
    />
  );
}
