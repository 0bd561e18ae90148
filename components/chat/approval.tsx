import type { DynamicToolUIPart } from "ai";
import Link from "next/link";
import { Button } from "@/components/ui/button";
import { isRecord } from "@/lib/formats/fields";
import { links } from "@/lib/links";

export type Decide = (approvalId: string, approved: boolean) => void;

interface Props {
  part: DynamicToolUIPart & { state: "approval-requested" };
  slug: string;
  /** Missing while the answer is still being written. */
  decide?: Decide;
}

function Value({ name, value, slug }: { name: string; value: unknown; slug: string }) {
  if (!name.startsWith("issue_id")) return typeof value === "string" ? value : JSON.stringify(value);
  return [value].flat().map((id) => (
    <Link key={String(id)} href={links.issue(slug, Number(id))} target="_blank" prefetch={false} className="mr-2 link">
      issue {String(id)}
    </Link>
  ));
}

/** Every argument is shown whole: this is what will be done, whatever the model has said of it. */
export function Approval({ part: { toolName, input, approval }, slug, decide }: Props) {
  const given = Object.entries(isRecord(input) ? input : {}).filter(([name]) => name !== "limit");
  return (
    <section
      aria-label={`Approve ${toolName}`}
      className="grid grid-cols-1 gap-3 rounded-lg border border-accent p-3 text-[13px]"
    >
      <h2 className="font-semibold">The agent asks to {toolName.replaceAll("_", " ")}</h2>
      {approval.requestReason && <p className="wrap-anywhere whitespace-pre-wrap">{approval.requestReason}</p>}
      <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-1">
        {given.map(([name, value]) => (
          <div key={name} className="contents">
            <dt className="text-muted">{name.replace(/_id(s?)$/, "$1").replaceAll("_", " ")}</dt>
            <dd className="wrap-anywhere whitespace-pre-wrap">
              <Value name={name} value={value} slug={slug} />
            </dd>
          </div>
        ))}
      </dl>
      <div className="flex flex-wrap items-center gap-2">
        <Button variant="primary" disabled={!decide} onClick={() => decide?.(approval.id, true)} className="h-8!">
          Approve
        </Button>
        <Button disabled={!decide} onClick={() => decide?.(approval.id, false)}>
          Refuse
        </Button>
        <span className="text-xs text-muted">Nothing changes until you approve.</span>
      </div>
    </section>
  );
}
