import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTriage } from "@/components/triage/triage";
import type { InboxSelection } from "@/lib/links";
import type { IssueList } from "@/lib/workflow/issue-row";
import { fetchInbox } from "./fetch";
import { holdOrder } from "./steady";

const REFRESH_MS = 5000;

export interface Rendered {
  list: IssueList;
  /** Tells one rendering by the server from the next. */
  stamp: string;
}

/** The list, kept fresh. While `isHeld`, no row moves unless the user has put it away. */
export function useInboxRows(
  slug: string,
  selection: InboxSelection,
  { list: initial, stamp }: Rendered,
  isHeld: boolean,
) {
  const { data: list, isError } = useQuery({
    // What the server has just rendered is newer than anything polled before.
    queryKey: ["inbox", stamp],
    queryFn: ({ signal }) => fetchInbox(slug, selection, signal),
    initialData: initial,
    staleTime: REFRESH_MS,
    refetchInterval: !initial.mistake && REFRESH_MS,
    gcTime: 0,
    retry: 1,
  });
  const { isSaving } = useTriage();
  const fresh = list.issues;
  const [held, setHeld] = useState({ fresh, order: fresh });
  const [changed, setChanged] = useState(new Set<number>());
  if (held.fresh !== fresh || (!isHeld && held.order !== fresh))
    setHeld({ fresh, order: isHeld ? holdOrder(held.order, fresh) : fresh });

  const listed = new Set(fresh.map(({ id }) => id));
  // Once the server has answered, one that is still listed, or is back, is a row like any other.
  const [settled, setSettled] = useState(stamp);
  if (settled !== stamp && !isSaving) {
    setSettled(stamp);
    setChanged(new Set([...changed].filter((id) => !listed.has(id))));
  }
  // A row that the user put away keeps its place unseen, so that undoing brings it back there.
  const rows = held.order.filter(({ id }) => listed.has(id) || !changed.has(id));
  const waiting = fresh.filter(({ id }) => !rows.some((row) => row.id === id)).length;
  return {
    list,
    isError,
    order: held.order,
    rows,
    listed,
    waiting,
    isBehind: rows.length !== fresh.length || waiting > 0,
    catchUp: () => setHeld({ fresh, order: fresh }),
    noteChange: (ids: number[]) => setChanged(new Set([...changed, ...ids])),
  };
}
