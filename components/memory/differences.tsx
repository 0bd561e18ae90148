import { Button } from "@/components/ui/button";
import { QueryForm } from "@/components/ui/query-form";
import { Select } from "@/components/ui/select";
import type { Comparison } from "@/lib/memory/compare";
import type { Entry } from "@/lib/memory/entry";
import { WordChanges } from "./word-changes";

interface Props {
  comparison: Comparison;
  versions: Entry[];
  /** The entry's address. */
  to: string;
}

export function Differences({ comparison: { from, to, changes }, versions, to: address }: Props) {
  const options = versions.map(({ version }) => [String(version), `Version ${version}`] as const);
  return (
    <section id="differences" aria-label="Differences" className="grid grid-cols-1 gap-3 border-t pt-4">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h3 className="caption">
          From version {from.version} to {to.version}
        </h3>
        <QueryForm
          key={`${from.version} ${to.version}`}
          label="Compare versions"
          to={address}
          className="flex items-center gap-2 text-[13px]"
        >
          <Select label="From" name="from" options={options} defaultValue={from.version} />
          <span className="text-muted">to</span>
          <Select label="To" name="to" options={options} defaultValue={to.version} />
          <Button type="submit">Compare</Button>
        </QueryForm>
      </div>
      {changes.length === 0 && <p className="text-[13px] text-muted">They say the same.</p>}
      {changes.map(({ field, pieces }) => (
        <div key={field}>
          <h4 className="mb-1 text-xs text-muted capitalize">{field}</h4>
          <WordChanges pieces={pieces} />
        </div>
      ))}
    </section>
  );
}
