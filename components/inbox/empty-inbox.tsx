import { CircleCheck, SearchX } from "lucide-react";
import { NoEvents } from "@/components/no-events";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { type InboxSelection, links } from "@/lib/links";
import { DEFAULT_QUERY, hasRange } from "@/lib/workflow/selection";

/** Tells apart nothing received, nothing left to do, and no match. */
export function EmptyInbox({ slug, asked, hasEvents }: { slug: string; asked: InboxSelection; hasEvents: boolean }) {
  const { q = DEFAULT_QUERY, meaning, page = 1 } = asked;
  if (!hasEvents)
    return <NoEvents slug={slug}>Errors and log patterns appear here as issues, the most pressing first.</NoEvents>;
  if (q === DEFAULT_QUERY && !hasRange(asked) && page === 1) {
    return (
      <EmptyState
        icon={CircleCheck}
        title="Nothing is open"
        action={<ButtonLink href={links.inbox(slug, { q: "" })}>See all issues</ButtonLink>}
      >
        Every error and warning is resolved or ignored. One that comes back appears here by itself.
      </EmptyState>
    );
  }
  const hasWords = q.split(" ").some((term) => /^[^-:"][^:]*$/.test(term));
  const actions = (
    <div className="flex flex-wrap justify-center gap-2">
      {hasWords && !meaning && (
        <ButtonLink href={links.inbox(slug, { ...asked, meaning: "on" })}>Match by meaning too</ButtonLink>
      )}
      <ButtonLink href={links.inbox(slug)}>Clear the search</ButtonLink>
    </div>
  );
  return (
    <EmptyState icon={SearchX} title={page > 1 ? "This page is past the end" : "No issue matches"} action={actions}>
      <code className="wrap-anywhere text-ink">{q}</code> {hasRange(asked) && "in this time range"}
    </EmptyState>
  );
}
