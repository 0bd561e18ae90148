"use client";

import { IfAllowed } from "@/components/shell/rights";
import { CodeBlock } from "@/components/ui/code-block";
import { SubmitButton, useForm } from "@/components/ui/form";
import { TOKEN } from "@/lib/snippets";

interface Props {
  code: string;
  what: string;
  tokenName: string;
  scope: "ingest" | "release";
}

/** Code that needs a token. It goes inside a form that creates one, and then holds that. */
export function WithToken({ code, what, tokenName, scope }: Props) {
  const token = useForm().value;
  return (
    <>
      <CodeBlock what={what} code={token ? code.replaceAll(TOKEN, token) : code} />
      <input type="hidden" name="name" value={tokenName} />
      <input type="hidden" name="scopes" value={scope} />
      <div className="flex min-h-8 flex-wrap items-center gap-3 text-[13px] text-muted">
        {token ? (
          <span>
            This token has only the scope <code>{scope}</code>, and is not shown again.
          </span>
        ) : (
          <IfAllowed to={scope}>
            <SubmitButton variant="secondary" className="text-ink">
              Make a token and fill it in
            </SubmitButton>
          </IfAllowed>
        )}
      </div>
    </>
  );
}
