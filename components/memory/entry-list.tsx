import { RowLink } from "@/components/browse/row-link";
import { Badge } from "@/components/ui/badge";
import { Time } from "@/components/ui/time";
import type { MemorySelection } from "@/lib/links";
import type { Entry } from "@/lib/memory/entry";
import { shorten } from "@/lib/text";

interface Props {
  entries: Entry[];
  /** The key of the one that is open. */
  open?: string;
  linkTo: (selection: MemorySelection) => string;
}

export function EntryList({ entries, open, linkTo }: Props) {
  return (
    <ol aria-label="Entries" className="divide-y border-b">
      {entries.map(({ key, kind, content, createdAt, expiresAt }) => (
        <li key={key}>
          <RowLink href={linkTo({ key })} current={key === open} className="py-2">
            <span className="flex items-center gap-2">
              <span className="truncate font-mono text-[13px] font-medium">{key}</span>
              <Badge>{kind}</Badge>
              {expiresAt && <Badge>short-term</Badge>}
              <span className="ml-auto text-xs text-muted">
                <Time date={createdAt} />
              </span>
            </span>
            <span className="mt-0.5 line-clamp-2 text-[13px] wrap-anywhere text-muted">{shorten(content, 240)}</span>
          </RowLink>
        </li>
      ))}
    </ol>
  );
}
