import { Notice } from "@/components/ui/notice";

/** Why a search may have missed something. */
export function SearchNote({ note }: { note?: string }) {
  return (
    note && (
      <div className="border-b p-2">
        <Notice tone="info">{note}</Notice>
      </div>
    )
  );
}
