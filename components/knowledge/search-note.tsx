import { Notice } from "@/components/ui/notice";
import type { Query } from "@/lib/passages/query";

/** Why a search may have missed something. */
export function SearchNote({ query }: { query?: Query }) {
  return (
    query?.note && (
      <div className="border-b p-2">
        <Notice tone="info">{query.note}</Notice>
      </div>
    )
  );
}
