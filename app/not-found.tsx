import { SearchX } from "lucide-react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export default function NotFound() {
  return (
    <main className="flex h-dvh">
      <EmptyState
        icon={SearchX}
        title="There is no such page"
        action={<ButtonLink href="/">Go to your project</ButtonLink>}
      >
        The address is wrong, or it belongs to a project that you are not a member of.
      </EmptyState>
    </main>
  );
}
