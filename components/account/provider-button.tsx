import { Form, type FormAction, SubmitButton } from "@/components/ui/form";

export function ProviderButton({ name, next, action }: { name: string; next: string; action: FormAction }) {
  return (
    <>
      <Form action={action} className="grid gap-3">
        <input type="hidden" name="next" value={next} />
        <SubmitButton variant="secondary" className="h-9!">
          Continue with {name}
        </SubmitButton>
      </Form>
      <p className="flex items-center gap-3 text-xs text-muted before:flex-1 before:border-t before:border-line after:flex-1 after:border-t after:border-line">
        or
      </p>
    </>
  );
}
