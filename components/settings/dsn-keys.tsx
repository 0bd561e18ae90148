import { CodeBlock } from "@/components/ui/code-block";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Field } from "@/components/ui/field";
import { Fold } from "@/components/ui/fold";
import { Form, type FormAction, Outcome, SubmitButton } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import type { ProjectKeys } from "@/lib/queries/get-project-keys";
import { plural } from "@/lib/text";

type Key = ProjectKeys["keys"][number];

function KeyForm({ action, of }: { action: FormAction; of?: Key }) {
  const rate = { inputMode: "numeric", placeholder: "No limit" } as const;
  return (
    <Form action={action} className="grid grid-cols-1 gap-3">
      {of && <input type="hidden" name="id" value={of.id} />}
      <div className="flex gap-3 max-sm:flex-col">
        <Field
          label="Key name"
          name="name"
          defaultValue={of?.name}
          maxLength={60}
          placeholder="What it is for"
          required
        />
        <Field label="Errors a minute" name="errors" defaultValue={of?.errorsPerMinute ?? ""} {...rate} />
        <Field label="Log records a minute" name="logs" defaultValue={of?.logsPerMinute ?? ""} {...rate} />
      </div>
      <Field
        label="Allowed origins"
        name="origins"
        defaultValue={of?.origins.join(", ")}
        placeholder="Any"
        hint="The web pages that may use it, such as shop.example, *.shop.example, http://localhost:3000. Servers are not affected."
      />
      <div className="flex items-center gap-3">
        <SubmitButton>{of ? "Save" : "Create key"}</SubmitButton>
        <Outcome />
      </div>
    </Form>
  );
}

function termsOf({ origins, errorsPerMinute: errors, logsPerMinute: logs }: Key): string {
  const rates = [errors && plural(errors, "error"), logs && plural(logs, "log record")].filter(Boolean);
  return `${origins.join(", ") || "Any origin"}; ${rates.length > 0 ? `${rates.join(" and ")} a minute` : "no rate limit"}`;
}

export function DsnKeys({ keys, save, revoke }: { keys: Key[]; save: FormAction; revoke: FormAction }) {
  return (
    <>
      <ul className="divide-y border-y text-[13px]">
        {keys.map((key) => (
          <li key={key.id} aria-label={key.name} className="grid grid-cols-1 gap-1.5 py-3">
            <Form action={revoke} className="flex min-h-7 flex-wrap items-center gap-x-3">
              <input type="hidden" name="id" value={key.id} />
              <span className={`font-medium wrap-anywhere ${key.revokedAt ? "text-muted" : ""}`}>{key.name}</span>
              {key.revokedAt ? (
                <span className="text-muted">
                  <code className="text-xs">{key.publicKey.slice(0, 8)}…</code> revoked <Time date={key.revokedAt} />
                </span>
              ) : (
                <>
                  <span className="min-w-0 flex-1 wrap-anywhere text-muted">{termsOf(key)}</span>
                  <ConfirmButton
                    aria-label={`Revoke ${key.name}`}
                    question={`Revoke "${key.name}"? Events sent with it are refused from now on.`}
                  >
                    Revoke
                  </ConfirmButton>
                </>
              )}
            </Form>
            {!key.revokedAt && (
              <>
                <CodeBlock what={`DSN of ${key.name}`} code={key.dsn} />
                <Fold summary="Change">
                  <KeyForm action={save} of={key} />
                </Fold>
              </>
            )}
          </li>
        ))}
      </ul>
      <Fold key={keys.length} summary="Add a key">
        <KeyForm action={save} />
      </Fold>
    </>
  );
}
