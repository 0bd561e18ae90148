import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import type { listTokens } from "@/lib/queries/list-tokens";

export function TokenList({ tokens, revoke }: { tokens: Awaited<ReturnType<typeof listTokens>>; revoke: FormAction }) {
  if (tokens.length === 0) return null;
  return (
    <ul className="divide-y border-y">
      {tokens.map(({ id, name, hint, scopes, createdAt }) => (
        <li key={id}>
          <Form action={revoke} className="flex flex-wrap items-center gap-x-4 py-1.5 text-[13px]">
            <input type="hidden" name="id" value={id} />
            <span className="min-w-24 flex-1 truncate font-medium">{name}</span>
            <code className="text-xs text-muted">{hint}…</code>
            <span className="text-muted sm:w-32">{scopes.join(", ")}</span>
            <span className="text-right text-muted sm:w-28">
              made
              <Time date={createdAt} />
            </span>
            <ConfirmButton
              aria-label={`Revoke ${name}`}
              question={`Revoke "${name}"? Whatever uses it is refused from now on.`}
            >
              Revoke
            </ConfirmButton>
          </Form>
        </li>
      ))}
    </ul>
  );
}
