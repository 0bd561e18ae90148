import { Button } from "@/components/ui/button";
import { QueryForm, SearchField } from "@/components/ui/query-form";
import { type ConversationSelection, links } from "@/lib/links";

function Day({ label, name, asked }: { label: string; name: string; asked?: string }) {
  return (
    <label title="A whole day, in UTC" className="flex min-w-0 flex-1 items-center gap-2 text-xs text-muted">
      {label}
      <input key={asked} type="date" name={name} defaultValue={asked} className="control flex-1 px-2 text-ink" />
    </label>
  );
}

export function ConversationFilters({ slug, q, since, until }: { slug: string } & ConversationSelection) {
  return (
    <QueryForm
      label="Search conversations"
      to={links.conversations(slug)}
      className="grid grid-cols-1 gap-2 border-b px-3 py-2"
    >
      <div className="flex gap-2">
        <SearchField label="Search by meaning or text" asked={q} />
        <Button type="submit">Search</Button>
      </div>
      <div className="flex gap-2">
        <Day label="From" name="since" asked={since} />
        <Day label="to" name="until" asked={until} />
      </div>
    </QueryForm>
  );
}
