"use client";

import type { ComponentProps } from "react";
import { SubmitButton } from "./form";

/** Submits its form only after the user agrees, for what cannot be undone. */
export function ConfirmButton({ question, ...props }: { question: string } & ComponentProps<typeof SubmitButton>) {
  return <SubmitButton variant="quiet" onClick={(event) => confirm(question) || event.preventDefault()} {...props} />;
}
