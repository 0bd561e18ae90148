"use client";

import { useState } from "react";
import { useRight } from "@/components/shell/rights";
import { WithToken } from "@/components/start/with-token";
import { CodeBlock } from "@/components/ui/code-block";
import { Form, type FormAction } from "@/components/ui/form";
import { SelectField } from "@/components/ui/select";
import { TOKEN } from "@/lib/snippets";
import { SET_DESCRIPTIONS, SET_NAMES, type SetName } from "@/lib/tools/sets";
import { MCP_CLIENTS } from "./mcp-clients";

interface Props {
  slug: string;
  publicUrl: string;
  /** The names of each set's tools. */
  tools: Partial<Record<SetName, string[]>>;
  createToken: FormAction;
}

/** With a token that only reads, these would be empty. */
const ONLY_WRITE: SetName[] = ["triage", "tables"];

export function ConnectMcp({ slug, publicUrl, tools, createToken }: Props) {
  const [name, setName] = useState("Claude Code");
  const [chosen, setChosen] = useState<SetName[]>(["issues", "code"]);
  const [wantsWrite, setWantsWrite] = useState(false);
  const mayWrite = useRight("write");
  const offered = SET_NAMES.filter((set) => tools[set]);
  const sets = offered.filter((set) => chosen.includes(set));
  const mustWrite = sets.some((set) => ONLY_WRITE.includes(set));
  const writes = wantsWrite || mustWrite;
  const client = MCP_CLIENTS[name];
  const code = client?.lines({
    url: `${publicUrl}/api/mcp?sets=${sets.join(",")}`,
    args: ["mcp", "--project", slug, "--sets", sets.join(","), ...(writes ? [] : ["--read-only"])],
  });
  return (
    <>
      <fieldset className="grid gap-2 text-[13px]">
        <legend className="mb-1.5 font-medium">Sets of tools</legend>
        {offered.map((set) => (
          <label
            key={set}
            className="grid grid-cols-[auto_minmax(0,1fr)] items-baseline gap-x-2 sm:grid-cols-[auto_7rem_minmax(0,1fr)]"
          >
            <input
              type="checkbox"
              checked={sets.includes(set)}
              disabled={sets.length === 1 && sets.includes(set)}
              onChange={({ target }) =>
                setChosen(target.checked ? [...chosen, set] : chosen.filter((each) => each !== set))
              }
              className="translate-y-0.5 accent-accent"
            />
            <code>{set}</code>
            <span className="max-sm:col-start-2">
              {SET_DESCRIPTIONS[set]}
              <span className="block text-xs wrap-anywhere text-muted">
                {tools[set]?.join(", ") || "None yet. One that is saved on the Explore page appears at once."}
              </span>
            </span>
          </label>
        ))}
      </fieldset>
      {mayWrite && (
        <label className="flex items-center gap-2 text-[13px]">
          <input
            type="checkbox"
            checked={writes}
            disabled={mustWrite}
            onChange={({ target }) => setWantsWrite(target.checked)}
            className="accent-accent"
          />
          Let it change things, such as resolve issues, claim tasks, write to memory, save tables and confirm costly
          queries
        </label>
      )}
      <div className="justify-self-start">
        <SelectField
          label="Client"
          value={name}
          onChange={({ target }) => setName(target.value)}
          options={Object.keys(MCP_CLIENTS).map((each) => [each, each])}
        />
      </div>
      <p className="text-[13px] text-muted">{client?.where}</p>
      {code?.includes(TOKEN) ? (
        <Form key={String(writes)} action={createToken} className="grid grid-cols-1 gap-2">
          <WithToken
            what={`${name} configuration`}
            code={code}
            tokenName={name}
            scopes={writes ? ["read", "write"] : ["read"]}
          />
        </Form>
      ) : (
        <CodeBlock what={`${name} configuration`} code={code ?? ""} />
      )}
    </>
  );
}
