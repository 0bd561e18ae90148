import { Fragment } from "react";
import { CodeBlock } from "@/components/ui/code-block";
import { Form, type FormAction } from "@/components/ui/form";
import { Tabs } from "@/components/ui/tabs";
import { links } from "@/lib/links";
import { type Snippet, snippetsFor, TOKEN } from "@/lib/snippets";
import { WithToken } from "./with-token";

interface Props {
  slug: string;
  dsn: string;
  publicUrl: string;
  /** The key of the snippet that the address names. */
  asked: unknown;
  createToken: FormAction;
}

export function Connect({ slug, dsn, publicUrl, asked, createToken }: Props) {
  const snippets = snippetsFor(dsn, publicUrl);
  const all = Object.entries<Snippet>(snippets);
  const chosen: Snippet = all.find(([key]) => key === asked)?.[1] ?? snippets.node;
  const { name, install, steps } = chosen;
  return (
    <>
      <CodeBlock what="DSN" code={dsn} />
      <Tabs
        label="Platform"
        keepsScroll
        tabs={all.map(([key, each]) => ({
          name: each.name,
          href: links.start(slug, { for: key }),
          current: each === chosen,
        }))}
      />
      <div key={name} className="grid grid-cols-1 gap-2">
        {install && <CodeBlock what={`${name} dependency`} code={install} />}
        {steps.map(({ lead, code }) => (
          <Fragment key={lead}>
            <p className="text-[13px] text-muted not-first:mt-1">{lead}</p>
            {code.includes(TOKEN) ? (
              <Form action={createToken} className="grid grid-cols-1 gap-2">
                <WithToken what={`${name} snippet`} code={code} tokenName={name} scopes={["ingest"]} />
              </Form>
            ) : (
              <CodeBlock what={`${name} snippet`} code={code} />
            )}
          </Fragment>
        ))}
      </div>
    </>
  );
}
