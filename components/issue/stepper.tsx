"use client";

import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from "lucide-react";
import { useRouter } from "next/navigation";
import { PageCommand } from "@/components/shell/commands";
import { Button } from "@/components/ui/button";
import type { Steps } from "@/lib/queries/events-around";

const STEPS = [
  { step: "oldest", name: "First event", shortcut: "J", icon: ChevronsLeft },
  { step: "older", name: "Older event", shortcut: "j", icon: ChevronLeft },
  { step: "newer", name: "Newer event", shortcut: "k", icon: ChevronRight },
  { step: "newest", name: "Latest event", shortcut: "K", icon: ChevronsRight },
] as const;

/** Takes the address of each step. It replaces the page in the history, so that Back leaves the issue. */
export function Stepper(addresses: Steps) {
  const router = useRouter();
  return (
    <nav aria-label="Events" className="-mr-2 flex">
      {STEPS.map(({ step, name, shortcut, icon: Icon }) => {
        const href = addresses[step];
        const run = () => href && router.replace(href, { scroll: false });
        return (
          <Button
            key={step}
            variant="quiet"
            aria-label={name}
            title={`${name} (${shortcut})`}
            aria-keyshortcuts={shortcut}
            aria-disabled={!href}
            onClick={run}
          >
            <Icon />
            <PageCommand name={name} shortcut={shortcut} repeats run={run} />
          </Button>
        );
      })}
    </nav>
  );
}
