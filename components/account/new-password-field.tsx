import { Field } from "@/components/ui/field";

export function NewPasswordField({ label = "Password" }: { label?: string }) {
  return (
    <Field
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={8}
      required
      hint="At least 8 characters."
    />
  );
}
