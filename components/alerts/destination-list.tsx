import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code-block";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction, Outcome, SubmitButton } from "@/components/ui/form";
import type { AlertSettings } from "@/lib/alerts/list";
import { DESTINATION_KINDS } from "./destination-kinds";

interface Props {
  destinations: AlertSettings["destinations"];
  /** Only an admin has them. */
  actions?: { test: FormAction; remove: FormAction };
}

export function DestinationList({ destinations, actions }: Props) {
  return (
    <ul className="divide-y border-y text-[13px]">
      {destinations.map(({ id, kind, name, shownTarget, secret, fault }) => (
        <li key={id} aria-label={name} className="group grid grid-cols-1 gap-1.5 py-2.5">
          <div className="flex min-h-7 items-center gap-2">
            <span className="font-medium wrap-anywhere">{name}</span>
            <Badge>{DESTINATION_KINDS[kind].name}</Badge>
            <span className="min-w-0 flex-1 truncate text-muted">{shownTarget}</span>
            {actions && (
              <Form action={actions.remove}>
                <input type="hidden" name="id" value={id} />
                <ConfirmButton
                  aria-label={`Remove ${name}`}
                  question={`Remove "${name}", and its part of the delivery log?`}
                >
                  Remove
                </ConfirmButton>
              </Form>
            )}
          </div>
          {fault && (
            <p className="wrap-anywhere text-error group-has-[[role=alert]]:hidden">
              Its last message did not arrive: {fault}
            </p>
          )}
          {secret && (
            <CodeBlock
              what={`signing secret of ${name}`}
              code={secret}
              shown="Signing secret: whsec_••••••••••••••••"
            />
          )}
          {actions && (
            <Form action={actions.test} className="flex flex-wrap items-center gap-x-3 gap-y-2">
              <input type="hidden" name="id" value={id} />
              <SubmitButton variant="secondary">Send a test</SubmitButton>
              <Outcome />
            </Form>
          )}
        </li>
      ))}
    </ul>
  );
}
