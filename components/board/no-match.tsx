import { SearchX } from "lucide-react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

interface Props {
  what: "task" | "finding";
  filters: Record<string, string | number | undefined>;
  /** The same list without them. */
  href: string;
}

export function NoMatch({ what, filters, href }: Props) {
  const named = Object.entries(filters).flatMap(([name, value]) => (value === undefined ? [] : `${name} “${value}”`));
  return (
    <EmptyState
      icon={SearchX}
      title={`No ${what} matches`}
      action={<ButtonLink href={href}>Clear the filters</ButtonLink>}
    >
      <span className="wrap-anywhere">None here has {named.join(" and ")}.</span>
    </EmptyState>
  );
}
