import { ConfirmButton } from "@/components/ui/confirm-button";
import { Form, type FormAction } from "@/components/ui/form";
import { Time } from "@/components/ui/time";
import type { listTokens } from "@/lib/queries/list-tokens";

export function TokenList({ tokens, revoke }: { tokens: Awaited<ReturnType<typeof listTokens>>; revoke: FormAction }) {
  if (tokens.length === 0) return null;
  return (
    <ul className="divide-y border-y">
      {tokens.map(({ id, name, hint, scopes, createdAt, usedAt, maker }) => (
        <li key={id}>
          <Form action={revoke} className="flex flex-wrap items-center gap-x-4 py-1.5 text-[13px]">
            <input type="hidden" name="id" value={id} />
            <div className="min-w-0 flex-1 py-0.5 wrap-anywhere">
              <p>
                <span className="mr-2 font-medium">{name}</span>{" "}
                <code className="mr-2 text-xs text-muted">{hint}…</code>{" "}
                <span className="text-muted">{scopes.join(", ")}</span>
              </p>
              <p className="text-xs text-muted">
                Made <Time date={createdAt} /> by {maker}.{" "}
                {usedAt ? (
                  <>
                    Used <Time date={usedAt} />.
                  </>
                ) : (
                  "Never used."
                )}
              </p>
            </div>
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
