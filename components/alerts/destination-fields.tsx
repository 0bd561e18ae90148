"use client";

import { useState } from "react";
import { Field } from "@/components/ui/field";
import { SubmitButton } from "@/components/ui/form";
import { SelectField } from "@/components/ui/select";
import { DESTINATION_KINDS } from "./destination-kinds";

const KINDS = Object.entries(DESTINATION_KINDS);
const NO_MAIL = "No mail server is set up. The operator sets SENTRYLENS_SMTP_URL and SENTRYLENS_MAIL_FROM.";

export function DestinationFields({ canSendMail }: { canSendMail: boolean }) {
  const [kind, setKind] = useState("slack");
  const hint = kind === "email" && !canSendMail ? NO_MAIL : KINDS.find(([each]) => each === kind)?.[1].hint;
  return (
    <>
      <div className="flex gap-3">
        <SelectField
          label="Kind"
          name="kind"
          value={kind}
          onChange={({ target }) => setKind(target.value)}
          options={KINDS.map(([each, { name }]) => [each, name])}
        />
        <Field label="Name" name="name" maxLength={60} placeholder="On call" required />
      </div>
      <Field label="Address" name="address" autoComplete="off" spellCheck={false} hint={hint} required />
      <SubmitButton className="justify-self-start">Add destination</SubmitButton>
    </>
  );
}
