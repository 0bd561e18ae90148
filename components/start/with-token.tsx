"use client";

import { IfAllowed } from "@/components/shell/rights";
import { CodeBlock } from "@/components/ui/code-block";
import { SubmitButton, useForm } from "@/components/ui/form";
import type { Right } from "@/lib/auth/scope";
import { TOKEN } from "@/lib/snippets";

interface Props {
  code: string;
  what: string;
  tokenName: string;
  scopes: [Right, ...Right[]];
}

/** Code that needs a token. It goes inside a form that creates one, and then holds that. */
export function WithToken({ code, what, tokenName, scopes }: Props) {
  const token = useForm().value;
  return (
    <>
      <CodeBlock what={what} code={token ? code.replaceAll(TOKEN, token) : code} />
      <input type="hidden" name="suggestedName" value={tokenName} />
      {scopes.map((scope) => (
        <input key={scope} type="hidden" name="scopes" value={scope} />
      ))}
      <div className="flex min-h-8 flex-wrap items-center gap-3 text-[13px] text-muted">
        {token ? (
          <span>
            This token has only the scope{scopes.length > 1 && "s"} <code>{scopes.join(", ")}</code>, and is not shown
            again.
          </span>
        ) : (
          <IfAllowed to={scopes[0]}>
            <SubmitButton variant="secondary" className="text-ink">
              Make a token and fill it in
            </SubmitButton>
          </IfAllowed>
        )}
      </div>
    </>
  );
}
