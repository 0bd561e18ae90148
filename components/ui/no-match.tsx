import { SearchX } from "lucide-react";
import { shorten } from "@/lib/text";
import { ButtonLink } from "./button";
import { EmptyState } from "./empty-state";

/** @param all The address of the same list with nothing asked of it. */
export function NoMatch({ what, q, all }: { what: string; q?: string; all: string }) {
  return (
    <EmptyState
      icon={SearchX}
      title={q ? `No ${what} match “${shorten(q, 80)}”` : `No ${what} here`}
      action={<ButtonLink href={all}>Show all {what}</ButtonLink>}
    >
      {q ? "Try other words, or an exact error code." : "Others are outside what you have chosen."}
    </EmptyState>
  );
}
