import { Plus } from "lucide-react";
import { IfAllowed } from "@/components/shell/rights";
import { ButtonLink } from "@/components/ui/button";
import { QueryForm, SearchField } from "@/components/ui/query-form";
import { Tabs } from "@/components/ui/tabs";
import { links } from "@/lib/links";
import { MEMORY_KINDS, type MemoryKind } from "@/lib/memory/entry";

const NAMES: Record<MemoryKind, string> = { fact: "Facts", service: "Services", owner: "Owners", cause: "Causes" };

export function AddEntry({ href }: { href: string }) {
  return (
    <IfAllowed to="write">
      <ButtonLink href={href}>
        <Plus /> Add entry
      </ButtonLink>
    </IfAllowed>
  );
}

export function EntryFilters({ slug, q, kind }: { slug: string; q?: string; kind?: MemoryKind }) {
  const tabs = [undefined, ...MEMORY_KINDS].map((each) => ({
    name: each ? NAMES[each] : "All",
    href: links.memory(slug, { q, kind: each }),
    current: each === kind,
  }));
  return (
    <div className="grid grid-cols-1 gap-2 border-b px-3 py-2">
      <QueryForm label="Search memory" to={links.memory(slug, { kind })} className="flex gap-2">
        <SearchField label="Search by meaning or text" asked={q} />
        <AddEntry href={links.memory(slug, { edit: "on" })} />
      </QueryForm>
      <Tabs label="Kind" tabs={tabs} />
    </div>
  );
}
