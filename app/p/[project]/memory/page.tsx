import { Brain } from "lucide-react";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { Pane, PaneHeading } from "@/components/browse/pane";
import { SearchNote } from "@/components/knowledge/search-note";
import { Differences } from "@/components/memory/differences";
import { EntryDetail } from "@/components/memory/entry-detail";
import { EntryEditor } from "@/components/memory/entry-editor";
import { AddEntry, EntryFilters } from "@/components/memory/entry-filters";
import { EntryList } from "@/components/memory/entry-list";
import { History } from "@/components/memory/history";
import { KeepFresh } from "@/components/shell/keep-fresh";
import { MoveFocus } from "@/components/shell/move-focus";
import { EmptyState } from "@/components/ui/empty-state";
import { NoMatch } from "@/components/ui/no-match";
import { Pager } from "@/components/ui/pager";
import { links, type MemorySelection } from "@/lib/links";
import { forgetAction, rememberAction, rollBackAction } from "./actions";
import { MemoryFrame } from "./frame";
import { loadEntries, loadEntry, PER_PAGE, selectionSchema } from "./load";

export const metadata = { title: "Memory" };

export default async function MemoryPage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const asked = selectionSchema.parse(await searchParams);
  const { q, kind, page } = asked;
  const isEditing = asked.edit !== undefined && scope.rights.includes("write");
  const { entries, total, query } = await loadEntries(scope, asked);
  const key = asked.key ?? (isEditing ? undefined : entries[0]?.key);
  const open = key === undefined ? undefined : await loadEntry(scope, key, asked);
  const linkTo = (selection: MemorySelection) => links.memory(slug, { q, kind, page, ...selection });
  const isChosen = isEditing || asked.key !== undefined;

  if (total === 0 && !q && !kind && !isChosen)
    return (
      <MemoryFrame scope={scope} slug={slug} current="Entries">
        <KeepFresh seconds={15} />
        <EmptyState icon={Brain} title="Nothing is remembered yet" action={<AddEntry href={linkTo({ edit: "on" })} />}>
          Keep here what the team should not have to find out twice: who owns a service, or the known cause of a
          failure. The agent recalls it before it answers. Outside agents add to it with the tool <code>remember</code>.
        </EmptyState>
      </MemoryFrame>
    );
  return (
    <MemoryFrame scope={scope} slug={slug} current="Entries">
      <MoveFocus />
      {!q && !isEditing && <KeepFresh seconds={15} />}
      <div className="grid min-h-0 flex-1 grid-cols-1 lg:grid-cols-[28rem_minmax(0,1fr)]">
        <Pane label="Entries" onNarrow={!isChosen}>
          <EntryFilters slug={slug} q={q} kind={kind} />
          <PaneHeading title={q ? "Closest first" : "Latest first"}>
            <Pager
              what="entries"
              page={q ? 1 : (page ?? 1)}
              pageSize={PER_PAGE}
              total={total}
              linkTo={(page) => linkTo({ page })}
            />
          </PaneHeading>
          <SearchNote note={query?.note} />
          {entries.length > 0 ? (
            <EntryList entries={entries} open={key} linkTo={linkTo} />
          ) : (
            <NoMatch what="entries" q={q} all={links.memory(slug)} />
          )}
        </Pane>
        <Pane key={key} label="Entry" onNarrow={isChosen} back={{ name: "Entries", href: linkTo({}) }}>
          {isEditing ? (
            <EntryEditor
              entryKey={key}
              current={open?.entry}
              save={rememberAction.bind(null, slug)}
              back={linkTo({ key })}
            />
          ) : open ? (
            <EntryDetail entry={open.entry} edit={linkTo({ key, edit: "on" })} forget={forgetAction.bind(null, slug)}>
              {open.comparison && (
                <Differences comparison={open.comparison} versions={open.versions} to={linkTo({ key })} />
              )}
              <History
                entry={open.entry}
                versions={open.versions}
                linkTo={linkTo}
                rollBack={rollBackAction.bind(null, slug)}
              />
            </EntryDetail>
          ) : (
            isChosen && (
              <EmptyState icon={Brain} title="Nothing is remembered under this key">
                It may have expired, or been forgotten.
              </EmptyState>
            )
          )}
        </Pane>
      </div>
    </MemoryFrame>
  );
}
